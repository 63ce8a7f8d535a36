import { newEntry } from "../entries.ts";
import type { Attempt, Entry, NavigationRequest, Serialized, Source, Tracker } from "../model.ts";
import { fireNavigateEvent, updateEntries } from "../navigate-event-steps.ts";
import { abortAttempt } from "../outcome.ts";
import { isFragmentNavigation, isHashChange } from "../urls.ts";
import { firePopState, whenInPlace } from "./displacement.ts";
import type { Frame } from "./frame.ts";
import { notePush, prune } from "./joint-history.ts";
import { markCurrent, writeMarked } from "./marker.ts";
import { rememberPosition } from "./scroll-and-focus.ts";
import { save } from "./store.ts";

/** The entry that a push or replace within the document makes. */
export function entryFor({ core: { current }, joint }: Frame, { navigationType, url }: NavigationRequest): Entry {
  return newEntry(url, current.documentId, joint.step + 1, navigationType === "replace" ? current : undefined);
}

/** Takes over an entry that the browser has just made by itself, with no marker. */
export function adoptEntry(frame: Frame, attempt: Attempt, afterwards?: () => void): void {
  const entry = entryFor(frame, attempt);
  if (attempt.navigationType === "push") notePush(frame, entry.step);
  markCurrent(frame, entry);
  updateEntries(attempt, entry, afterwards);
}

/**
 * https://html.spec.whatwg.org/multipage/browsing-the-web.html#url-and-history-update-steps
 * If the browser refuses the write, the navigation is aborted, and what the browser threw is thrown.
 */
export function writeEntry(frame: Frame, attempt: Attempt, classicState: unknown, afterwards?: () => void): void {
  const entry = entryFor(frame, attempt);
  const push = attempt.navigationType === "push";
  let refused = false;
  try {
    whenInPlace(frame, () => {
      refused = true;
      writeMarked(frame, push, entry, classicState, entry.url);
      refused = !!entry.unmarked && frame.settings.patch !== false;
      if (push && !refused) notePush(frame, entry.step);
    });
  } finally {
    if (refused) abortAttempt(attempt);
  }
  if (refused) return;
  if (push) frame.joint.step = entry.step;
  updateEntries(attempt, entry, afterwards);
  if (push && frame.joint.members.size > 1 && frame.core.current === entry) prune(frame);
}

/** Has the browser go to `url`. `location.assign` would replace where the page is loading or the URL is the same. */
function setLocation(frame: Frame, url: string, push: boolean): void {
  const { location, history } = frame.window;
  if (push && frame.loaded && url !== location.href) return location.assign(url);
  if (push) frame.natives.pushState.call(history, null, "");
  location.replace(url);
}

/** https://html.spec.whatwg.org/multipage/browsing-the-web.html#navigate-fragid */
function navigateToFragment(frame: Frame, attempt: Attempt): void {
  // Only the browser can set :target. It fires popstate on the way, and the entry must be current by then.
  const arrive = (): boolean => {
    frame.expected = undefined;
    if (frame.window.location.href !== attempt.url) abortAttempt(attempt);
    else adoptEntry(frame, attempt);
    return true;
  };
  whenInPlace(frame, () => {
    if (frame.core.ongoing !== attempt) return;
    const { expected } = frame;
    frame.expected = arrive;
    try {
      frame.writing = true;
      setLocation(frame, attempt.url, attempt.navigationType === "push");
    } finally {
      frame.writing = false;
      if (frame.expected === arrive) arrive();
      frame.expected ??= expected;
    }
  });
}

/** Fires the navigate event. If the page lets the browser load another document, leaves word for that one. */
function start(frame: Frame, request: NavigationRequest): boolean {
  if (!frame.core.host.isEnabled()) return true;
  rememberPosition(frame);
  frame.departure = undefined;
  if (!fireNavigateEvent(frame.core, request)) return false;
  if (request.downloadRequest === undefined) {
    const { navigationType, url, state } = request;
    frame.departure = { navigationType, url, state };
    request.abandon = () => (frame.departure = undefined);
    save(frame);
  }
  return true;
}

/**
 * The navigate event of https://html.spec.whatwg.org/multipage/browsing-the-web.html#navigate
 * Returns true if the caller is to have the browser load the URL.
 */
export function follow(
  frame: Frame,
  url: string,
  source: Source & { state?: Serialized; tracker?: Tracker },
  behavior: NavigationHistoryBehavior = "auto",
): boolean {
  const { current } = frame.core;
  const isDownload = source.downloadRequest !== undefined;
  const sameDocument = !source.formData && !isDownload && isFragmentNavigation(current.url, url);
  return start(frame, {
    ...source,
    url,
    navigationType: behavior !== "auto" ? behavior : url === current.url && !isDownload ? "replace" : "push",
    sameDocument,
    hashChange: sameDocument && isHashChange(current.url, url),
    commit(attempt) {
      if (sameDocument) attempt.state ??= current.state;
      try {
        if (!attempt.interception) navigateToFragment(frame, attempt);
        else writeEntry(frame, attempt, null, sameDocument && !source.tracker ? () => firePopState(frame) : undefined);
      } catch {
        // The browser's limit on history writes. The navigation has been aborted.
      }
    },
  });
}

/** A page that navigates by script before it has loaded replaces its entry. */
export function isClientRedirect({ loaded, window }: Frame): boolean {
  return !loaded && !window.navigator.userActivation?.isActive;
}

export function navigate(
  frame: Frame,
  url: string,
  behavior: NavigationHistoryBehavior,
  state: Serialized,
  tracker: Tracker,
): void {
  if (behavior === "auto" && isClientRedirect(frame)) behavior = "replace";
  if (!follow(frame, url, { state, tracker }, behavior)) return;
  const push = frame.departure?.navigationType === "push";
  whenInPlace(frame, () => setLocation(frame, url, push));
}

export function reload(frame: Frame, state: Serialized | undefined, tracker?: Tracker): void {
  const { core } = frame;
  const commit = (attempt: Attempt): void => updateEntries(attempt, core.current);
  if (start(frame, { navigationType: "reload", url: core.current.url, state, tracker, commit })) {
    whenInPlace(frame, () => frame.window.location.reload());
  }
}
