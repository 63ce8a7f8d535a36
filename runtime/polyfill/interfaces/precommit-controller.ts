import { serialize } from "../clone.ts";
import { resolveUrl } from "../methods.ts";
import type { Attempt } from "../model.ts";
import { canRewriteUrl } from "../urls.ts";
import { check, domError, invalidState, shapeInterface, takeSlots, toDictionary, toEnum, toText } from "../webidl.ts";
import { performSharedChecks } from "./navigate-event.ts";

export function toNavigateOptions(options: NavigationNavigateOptions): NavigationNavigateOptions {
  const { info, history, state } = toDictionary(options);
  return { info, history: toEnum(history, "history", ["auto", "push", "replace"]), state };
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#navigationprecommitcontroller */
export class NavigationPrecommitController {
  readonly #attempt = takeSlots<Attempt>();

  #uncommitted(): Attempt {
    const attempt = performSharedChecks(this.#attempt);
    if (attempt.reached) throw invalidState("Navigation was committed");
    return attempt;
  }

  addHandler(handler: NavigationInterceptHandler): void {
    check(typeof handler === "function", "handler");
    this.#uncommitted().handlers.push(handler);
  }

  redirect(url: string | URL, options: NavigationNavigateOptions = {}): void {
    const text = toText(url, arguments.length, "url");
    const { info, history, state } = toNavigateOptions(options);
    const attempt = this.#uncommitted();
    if (attempt.entry || attempt.navigationType === "reload") {
      throw invalidState(`Cannot redirect a ${attempt.navigationType}`);
    }
    const resolved = resolveUrl(attempt.core, text);
    if (!canRewriteUrl(attempt.core.current.url, resolved)) {
      throw domError("SecurityError", `Cannot redirect to ${resolved}`);
    }
    if (state !== undefined) attempt.state = serialize(state);
    if (info !== undefined) attempt.info = info;
    if (history && history !== "auto") attempt.navigationType = history;
    attempt.url = resolved;
  }
}
shapeInterface(NavigationPrecommitController, "NavigationPrecommitController");
