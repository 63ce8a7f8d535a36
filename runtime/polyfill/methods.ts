import { serialize } from "./clone.ts";
import { currentIndex, findEntry, fireCurrentEntryChange, fireDispose, setEntryState } from "./entries.ts";
import { viewOf } from "./interfaces/history-entry.ts";
import type { Core, Tracker } from "./model.ts";
import { abortError, markAsHandled, newOutcome, rejectOutcome, resolveOutcome } from "./outcome.ts";
import { parseUrl } from "./urls.ts";
import { domError, invalidState } from "./webidl.ts";

/**
 * Runs a method's steps with a new tracker, or the one they return. What they throw becomes
 * https://html.spec.whatwg.org/multipage/nav-history-apis.html#navigation-api-early-error-result
 */
function track(info: unknown, steps: (tracker: Tracker) => Tracker | void): NavigationResult {
  let tracker: Tracker = newOutcome();
  tracker.info = info;
  try {
    tracker = steps(tracker) ?? tracker;
    markAsHandled(tracker.finished);
  } catch (error) {
    rejectOutcome(tracker, error);
  }
  return { committed: tracker.committed.promise, finished: tracker.finished.promise };
}

function checkCanNavigate(core: Core): void {
  if (!core.isLive() || core.isUnloading?.()) throw invalidState("The document is not active");
}

export function resolveUrl(core: Core, url: string): string {
  const resolved = parseUrl(url, core.baseUrl());
  if (!resolved) throw domError("SyntaxError", `Invalid URL ${url}`);
  return resolved;
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#dom-navigation-navigate */
export function navigate(core: Core, url: string, options: NavigationNavigateOptions): NavigationResult {
  return track(options.info, (tracker) => {
    const resolved = resolveUrl(core, url);
    // The initial about:blank document can only be replaced.
    const isPushFromBlank = options.history === "push" && !core.isEnabled() && core.current.url.startsWith("about:");
    if (resolved.startsWith("javascript:") || isPushFromBlank)
      throw domError("NotSupportedError", `Cannot navigate to ${url}`);
    const state = serialize(options.state);
    checkCanNavigate(core);
    // Browsers refuse this before they fire a navigate event.
    if (resolved.startsWith("file:") && !core.current.url.startsWith("file:")) throw abortError();
    core.startNavigation(resolved, { state, tracker }, options.history ?? "auto");
  });
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#dom-navigation-reload */
export function reload(core: Core, { info, state }: NavigationReloadOptions): NavigationResult {
  return track(info, (tracker) => {
    const serialized = state === undefined ? core.current.state : serialize(state);
    checkCanNavigate(core);
    core.startReload({ state: serialized, tracker });
  });
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#performing-a-navigation-api-traversal */
export function performTraversal(
  core: Core,
  key: string | undefined,
  info: unknown,
  refusal: string,
): NavigationResult {
  return track(info, (tracker) => {
    checkCanNavigate(core);
    const entry = findEntry(core.entries, key);
    if (!entry || !core.isEnabled()) throw invalidState(refusal);
    if (entry === core.current) return resolveOutcome(tracker, viewOf(core, entry));
    if (!core.upcoming.has(entry.key)) {
      core.upcoming.set(entry.key, tracker);
      core.startTraversal(entry);
    }
    return core.upcoming.get(entry.key);
  });
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#dom-navigation-updatecurrententry */
export function updateCurrentEntry(core: Core, state: unknown): void {
  if (!core.isEnabled()) throw invalidState("The document is not active");
  setEntryState(core, core.current, serialize(state));
  fireCurrentEntryChange(core, core.current, null);
}

export function removeEntry(core: Core, key: string): void {
  const index = core.entries.indexOf(findEntry(core.entries, key)!);
  if (index <= currentIndex(core)) throw invalidState("Invalid key");
  core.onRemove?.(core.entries[index]!);
  core.onChange?.();
  fireDispose(core, core.entries.splice(index));
}
