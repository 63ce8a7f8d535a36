import type { Attempt } from "../model.ts";
import { processScrollBehavior } from "../outcome.ts";
import { tagOf } from "../state-text.ts";
import { check, domError, invalidState, shapeInterface, toDictionary, toEnum } from "../webidl.ts";
import { toNavigationType } from "./current-entry-change-event.ts";
import { NavigationDestination } from "./destination.ts";

/** The attempt whose event is being constructed. A script cannot make `isTrusted` true, and having one stands in. */
let constructing: Attempt | undefined;

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#navigateevent-perform-shared-checks */
export function performSharedChecks(attempt: Attempt | undefined): Attempt {
  if (!attempt) throw domError("SecurityError", "The event is not trusted");
  if (!attempt.core.isLive()) throw invalidState("The document is not active");
  if (attempt.event.defaultPrevented) throw invalidState("The event is canceled");
  return attempt;
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#dom-navigateevent-intercept */
export function intercept(given: Attempt | undefined, options: NavigationInterceptOptions | undefined): void {
  const { focusReset, handler, precommitHandler, scroll } = toDictionary(options);
  const focusBehavior = toEnum(focusReset, "focusReset", ["after-transition", "manual"]);
  const scrollBehavior = toEnum(scroll, "scroll", ["after-transition", "manual"]);
  check(handler === undefined || typeof handler === "function", "handler");
  check(precommitHandler === undefined || typeof precommitHandler === "function", "precommitHandler");

  const attempt = performSharedChecks(given);
  if (!attempt.event.canIntercept) throw domError("SecurityError", `Cannot intercept ${attempt.url}`);
  if (!attempt.dispatching) throw invalidState("The event is not dispatching");
  if (precommitHandler) {
    if (!attempt.event.cancelable) throw invalidState("The event is not cancelable");
    attempt.precommitHandlers.push(precommitHandler);
  }
  if (handler) attempt.handlers.push(handler);
  attempt.interception = "intercepted";
  attempt.focusBehavior = focusBehavior ?? attempt.focusBehavior;
  attempt.scrollBehavior = scrollBehavior ?? attempt.scrollBehavior;
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#the-navigateevent-interface */
export class NavigateEvent extends Event {
  readonly #attempt = constructing;
  /** For a real event this is the attempt, whose type and info a redirect changes. */
  readonly #init: NavigateEventInit;

  constructor(type: string, init: NavigateEventInit) {
    super(type, init);
    if (!constructing) {
      check(init?.destination instanceof NavigationDestination, "destination");
      check(tagOf(init.signal) === "AbortSignal", "signal");
    }
    this.#init = constructing ?? { ...init, navigationType: toNavigationType(init.navigationType) };
    constructing = undefined;
  }

  get navigationType(): NavigationType {
    return this.#init.navigationType ?? "push";
  }

  get destination(): globalThis.NavigationDestination {
    return this.#init.destination;
  }

  get canIntercept(): boolean {
    return !!this.#init.canIntercept;
  }

  get userInitiated(): boolean {
    return !!this.#init.userInitiated;
  }

  get hashChange(): boolean {
    return !!this.#init.hashChange;
  }

  get signal(): AbortSignal {
    return this.#init.signal;
  }

  get formData(): FormData | null {
    return this.#init.formData ?? null;
  }

  get downloadRequest(): string | null {
    return this.#init.downloadRequest ?? null;
  }

  get info(): unknown {
    return this.#init.info;
  }

  get sourceElement(): Element | null {
    return this.#init.sourceElement ?? null;
  }

  get hasUAVisualTransition(): boolean {
    return !!this.#init.hasUAVisualTransition;
  }

  intercept(options: NavigationInterceptOptions = {}): void {
    intercept(this.#attempt, options);
  }

  /** https://html.spec.whatwg.org/multipage/nav-history-apis.html#dom-navigateevent-scroll */
  scroll(): void {
    const attempt = performSharedChecks(this.#attempt);
    if (attempt.interception !== "committed" || attempt.scrolled) {
      throw invalidState("Cannot scroll now");
    }
    processScrollBehavior(attempt);
  }
}
shapeInterface(NavigateEvent, "NavigateEvent");

export function createNavigateEvent(attempt: Attempt): NavigateEvent {
  constructing = attempt;
  return new NavigateEvent("navigate", attempt);
}
