import { attemptOf, firstOf, lastOf, latestAttempt, watchAttempts, type Attempt } from "./base/attempts.ts";
import { addMembers, invalidState, requireNavigation, tellRecorder, wrapAccessor, wrapMethod } from "./base/extend.ts";

export interface RedirectOptions extends NavigationOptions {
  state?: unknown;
}

type Phase = "committed" | "finished";

/** By the error that aborts a redirected navigation, which all of its promises reject with: what it became. */
const successors = new WeakMap<object, Promise<NavigationResult>>();
const followers = new WeakMap<Promise<unknown>, Promise<unknown>>();

/** The same promise, except that it goes on to a redirect's. A transition's promises give no entry. */
function follow(promise: Promise<unknown>, phase: Phase, ofTransition: boolean): Promise<unknown> {
  const known = followers.get(promise);
  if (known) return known;
  const follower = promise.catch(async (error: unknown) => {
    const successor = successors.get(Object(error) as object);
    if (!successor) throw error;
    const entry = await (await successor)[phase];
    return ofTransition ? undefined : entry;
  });
  // The browser marks these as handled too.
  if (ofTransition || phase === "finished") follower.catch(() => {});
  followers.set(promise, follower);
  return follower;
}

let succeeding: Promise<NavigationResult> | undefined;

function hideAbort(attempt: Attempt, outcome: Event): void {
  if (!attempt.redirected) return;
  outcome.stopImmediatePropagation();
  const { error } = outcome as ErrorEvent;
  if (succeeding) successors.set(Object(error) as object, succeeding);
}

function redirect(attempt: Attempt, url: string, { state, info }: RedirectOptions): NavigationResult {
  const { event, reached } = attempt;
  const history = reached || event.navigationType === "replace" ? "replace" : "push";
  let resolve!: (result: NavigationResult) => void;
  succeeding = new Promise((settle) => (resolve = settle));
  attempt.redirected = true;
  tellRecorder("transitionredirect", attempt.from.key);
  const result = navigation.navigate(url, { history, state, info });
  // The browser may have refused it, and then the navigation goes on as it was.
  attempt.redirected = attempt.ended;
  result.committed?.catch(() => {});
  resolve(result);
  return result;
}

/** Adds `navigation.transition.redirect()`. */
export function installRedirect(): void {
  requireNavigation();
  const { prototype } = NavigationTransition;
  if ("redirect" in prototype) return;
  watchAttempts({ end: hideAbort });

  addMembers(prototype, {
    redirect(url: string | URL, options: RedirectOptions = {}): NavigationResult {
      const known = attemptOf(this);
      const attempt = known && lastOf(known);
      if (!attempt || attempt.ended || attempt !== latestAttempt()) throw invalidState("The navigation has ended.");
      if (!URL.canParse(url, document.baseURI)) throw new DOMException(`Invalid URL "${url}".`, "SyntaxError");
      // It throws here, before anything is aborted.
      const state: unknown = structuredClone(options.state);
      return redirect(attempt, String(url), { state, info: options.info });
    },
  });

  for (const name of ["navigate", "reload", "traverseTo", "back", "forward"] as const) {
    wrapMethod(Navigation.prototype, name, (_self, args, original) => {
      const { committed, finished } = original(...args) as Required<NavigationResult>;
      return { committed: follow(committed, "committed", false), finished: follow(finished, "finished", false) };
    });
  }
  for (const phase of ["committed", "finished"] as const)
    wrapAccessor(prototype, phase, "get", (_self, _args, get) => follow(get() as Promise<unknown>, phase, true));
  wrapAccessor(prototype, "from", "get", (transition, _args, get) => {
    const attempt = attemptOf(transition);
    return attempt?.previous?.redirected ? firstOf(attempt).from : get();
  });
}
