import { dropEntries, entriesAhead, fireCurrentEntryChange, serialize, setEntryState } from "./entries.ts";
import { viewOf } from "./interfaces/history-entry.ts";
import type { Core, Tracker } from "./model.ts";
import { abortError, markAsHandled, newOutcome, rejectOutcome } from "./outcome.ts";
import { parseUrl } from "./urls.ts";
import { domError, invalidState } from "./webidl.ts";

function resultOf({ committed, finished }: Tracker): NavigationResult {
  return { committed: committed.promise, finished: finished.promise };
}

/**
 * Runs a method's steps with a new tracker, or the one they return. What they throw becomes
 * https://html.spec.whatwg.org/multipage/nav-history-apis.html#navigation-api-early-error-result
 */
function track(info: unknown, steps: (tracker: Tracker) => Tracker | void): NavigationResult {
  let tracker: Tracker = { ...newOutcome(), info };
  try {
    tracker = steps(tracker) ?? tracker;
    markAsHandled(tracker.finished);
  } catch (error) {
    rejectOutcome(tracker, error);
  }
  return resultOf(tracker);
}

function checkCanNavigate({ host }: Core): void {
  if (!host.isActive() || host.isUnloading?.()) throw invalidState("The document is unloading or not active.");
}

export function resolveUrl(core: Core, url: string): string {
  const resolved = parseUrl(url, core.host.baseUrl());
  if (!resolved) throw domError("SyntaxError", `Invalid URL '${url}'.`);
  return resolved;
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#dom-navigation-navigate */
export function navigate(core: Core, url: string, options: NavigationNavigateOptions): NavigationResult {
  return track(options.info, (tracker) => {
    const resolved = resolveUrl(core, url);
    const { host } = core;
    if (resolved.startsWith("javascript:")) {
      throw domError("NotSupportedError", "The javascript: protocol is not supported");
    }
    if (options.history === "push" && host.isActive() && !host.isEnabled() && core.current.url.startsWith("about:")) {
      throw domError("NotSupportedError", "The initial about:blank document can only be replaced.");
    }
    const state = serialize(options.state);
    checkCanNavigate(core);
    // Browsers refuse this before they fire a navigate event.
    if (resolved.startsWith("file:") && !core.current.url.startsWith("file:")) throw abortError();
    host.navigate(resolved, options.history ?? "auto", state, tracker);
  });
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#dom-navigation-reload */
export function reload(core: Core, { info, state }: NavigationReloadOptions): NavigationResult {
  return track(info, (tracker) => {
    const serialized = state === undefined ? core.current.state : serialize(state);
    checkCanNavigate(core);
    core.host.reload(serialized, tracker);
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
    const entry = core.entries.find((candidate) => candidate.key === key);
    if (!entry || !core.host.isEnabled()) throw invalidState(refusal);
    if (core.upcoming.has(entry.key) && entry !== core.current) return core.upcoming.get(entry.key);
    if (entry === core.current) {
      tracker.committed.resolve(viewOf(core, entry));
      tracker.finished.resolve(viewOf(core, entry));
    } else {
      core.upcoming.set(entry.key, tracker);
      core.host.traverse(entry);
    }
  });
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#dom-navigation-updatecurrententry */
export function updateCurrentEntry(core: Core, state: unknown): void {
  if (!core.host.isEnabled()) throw invalidState("There is no current entry.");
  setEntryState(core, core.current, serialize(state));
  fireCurrentEntryChange(core, core.current, null);
}

export function removeEntry(core: Core, key: string): void {
  const ahead = entriesAhead(core);
  const index = ahead.findIndex((entry) => entry.key === key);
  if (index < 0) throw invalidState("Only an entry ahead of the current one can be removed.");
  core.host.removed?.(ahead.slice(index));
  dropEntries(core, ahead.slice(index));
}
