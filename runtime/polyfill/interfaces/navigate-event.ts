import type { Attempt } from "../model.ts";
import { processScrollBehavior } from "../outcome.ts";
import { check, domError, invalidState, shapeInterface, toDictionary, toEnum } from "../webidl.ts";
import { toNavigationType } from "./current-entry-change-event.ts";
import { NavigationDestination } from "./destination.ts";

/** A script cannot make `isTrusted` true. Having an attempt stands in for it. */
const attempts = new WeakMap<Event, Attempt>();

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#navigateevent-perform-shared-checks */
export function performSharedChecks(event: Event): Attempt {
  const attempt = attempts.get(event);
  if (!attempt) throw domError("SecurityError", "The event is not trusted");
  if (!attempt.core.isLive()) throw invalidState("The document is not active");
  if (event.defaultPrevented) throw invalidState("The event is canceled");
  return attempt;
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#the-navigateevent-interface */
export class NavigateEvent extends Event {
  readonly #init: NavigateEventInit;

  constructor(type: string, init: NavigateEventInit) {
    super(type, init);
    check(init?.destination instanceof NavigationDestination, "destination");
    check(init.signal instanceof AbortSignal, "signal");
    this.#init = { ...init, navigationType: toNavigationType(init.navigationType) };
  }

  // A redirect changes the type and the info of a real event.
  get navigationType(): NavigationType {
    return (attempts.get(this) ?? this.#init).navigationType ?? "push";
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
    return (attempts.get(this) ?? this.#init).info;
  }

  get sourceElement(): Element | null {
    return this.#init.sourceElement ?? null;
  }

  get hasUAVisualTransition(): boolean {
    return !!this.#init.hasUAVisualTransition;
  }

  /** https://html.spec.whatwg.org/multipage/nav-history-apis.html#dom-navigateevent-intercept */
  intercept(options: NavigationInterceptOptions = {}): void {
    const { focusReset, handler, precommitHandler, scroll } = toDictionary(options);
    const focusBehavior = toEnum(focusReset, "focusReset", ["after-transition", "manual"]);
    const scrollBehavior = toEnum(scroll, "scroll", ["after-transition", "manual"]);
    check(handler === undefined || typeof handler === "function", "handler");
    check(precommitHandler === undefined || typeof precommitHandler === "function", "precommitHandler");

    const attempt = performSharedChecks(this);
    if (!this.canIntercept) throw domError("SecurityError", `Cannot intercept ${attempt.url}`);
    if (!attempt.dispatching) throw invalidState("The event is not dispatching");
    if (precommitHandler) {
      if (!this.cancelable) throw invalidState("The event is not cancelable");
      attempt.precommitHandlers.push(precommitHandler);
    }
    if (handler) attempt.handlers.push(handler);
    attempt.interception = "intercepted";
    attempt.focusBehavior = focusBehavior ?? attempt.focusBehavior;
    attempt.scrollBehavior = scrollBehavior ?? attempt.scrollBehavior;
  }

  /** https://html.spec.whatwg.org/multipage/nav-history-apis.html#dom-navigateevent-scroll */
  scroll(): void {
    const attempt = performSharedChecks(this);
    if (attempt.interception !== "committed" || attempt.scrolled) {
      throw invalidState("Cannot scroll now");
    }
    processScrollBehavior(attempt);
  }
}
shapeInterface(NavigateEvent, "NavigateEvent");

export function createNavigateEvent(attempt: Attempt, init: NavigateEventInit): NavigateEvent {
  const event = new NavigateEvent("navigate", init);
  attempts.set(event, attempt);
  return event;
}
