import { newEntry } from "../entries.ts";
import type { Attempt, Entry, NavigationRequest, Source } from "../model.ts";
import { fireNavigateEvent, updateEntries } from "../navigate-event-steps.ts";
import { abortAttempt } from "../outcome.ts";
import { isFragmentNavigation, isHashChange } from "../urls.ts";
import { firePopState, whenInPlace } from "./displacement.ts";
import type { Frame } from "./frame.ts";
import { notePush } from "./joint-history.ts";
import { markCurrent, writeMarked } from "./marker.ts";
import { rememberPosition } from "./scroll-and-focus.ts";

/** The entry that a push or replace within the document makes. */
function entryFor({ current, joint }: Frame, url: string, push: boolean): Entry {
  return newEntry(url, current.documentId, joint.step + 1, push ? undefined : current);
}

/** The entry for one that the browser has just made by itself, with no marker. */
export function adoptEntry(frame: Frame, push: boolean): Entry {
  const entry = entryFor(frame, frame.location.href, push);
  if (push) notePush(frame, entry.step);
  markCurrent(frame, entry);
  return entry;
}

/** Commits a fragment navigation that the browser has made. Unless it is intercepted, the state carries over. */
export function commitFragment(frame: Frame, attempt: Attempt, push: boolean, afterwards?: () => void): void {
  const state = attempt.interception ? undefined : frame.current.state;
  updateEntries(attempt, Object.assign(adoptEntry(frame, push), { state }), afterwards);
}

/**
 * https://html.spec.whatwg.org/multipage/browsing-the-web.html#url-and-history-update-steps
 * If the browser refuses the write, the navigation is aborted, and what the browser threw is thrown.
 */
export function writeEntry(frame: Frame, attempt: Attempt, classicState: unknown, afterwards?: () => void): void {
  const push = attempt.navigationType === "push";
  const entry = entryFor(frame, attempt.url, push);
  try {
    whenInPlace(frame, () => {
      writeMarked(frame, entry, classicState, push);
      if (push && (!entry.unmarked || frame.unpatched)) notePush(frame, entry.step);
    });
  } finally {
    if (entry.unmarked && !frame.unpatched) abortAttempt(attempt);
  }
  if (frame.ongoing !== attempt) return;
  if (push) frame.joint.step = entry.step;
  updateEntries(attempt, entry, afterwards);
}

/** Has the browser go to `url`. `location.assign` would replace where the page is loading or the URL is the same. */
function setLocation(frame: Frame, url: string, push: boolean): void {
  if (push && frame.hasLoaded && url !== frame.location.href) return frame.location.assign(url);
  if (push) frame.natives.pushState.call(frame.history, null, "");
  frame.location.replace(url);
}

/** https://html.spec.whatwg.org/multipage/browsing-the-web.html#navigate-fragid */
function navigateToFragment(frame: Frame, attempt: Attempt): void {
  const push = attempt.navigationType === "push";
  // Only the browser can set :target. It fires popstate on the way, and the entry must be current by then.
  const arrive = (event?: PopStateEvent): boolean => {
    frame.expected = undefined;
    // Firefox fires none when the URL stays the same.
    if (frame.location.href === attempt.url) commitFragment(frame, attempt, push, () => event || firePopState(frame));
    else abortAttempt(attempt);
    return true;
  };
  frame.expected = arrive;
  try {
    setLocation(frame, attempt.url, push);
  } finally {
    if (frame.expected === arrive) arrive();
  }
}

/** Fires the navigate event. If the page lets the browser load another document, leaves word for that one. */
export function start(frame: Frame, request: NavigationRequest): boolean {
  if (!frame.isEnabled()) return true;
  rememberPosition(frame);
  if (!fireNavigateEvent(frame, request)) return false;
  if (request.downloadRequest === undefined) frame.departure = [request.navigationType, request.url];
  request.abandon = () => (frame.departure = undefined);
  return true;
}

/**
 * The navigate event of https://html.spec.whatwg.org/multipage/browsing-the-web.html#navigate
 * Returns true if the caller is to have the browser load the URL.
 */
export function follow(
  frame: Frame,
  url: string,
  source: Source,
  behavior: NavigationHistoryBehavior = "auto",
): boolean {
  frame.refresh!();
  const from = frame.current.url;
  // An element in a shadow tree shows as its host.
  for (let root; (root = source.sourceElement?.getRootNode()) instanceof frame.window.ShadowRoot;)
    source.sourceElement = root.host;
  const sameDocument = !source.formData && source.downloadRequest === undefined && isFragmentNavigation(from, url);
  return start(frame, {
    ...source,
    navigationType: behavior !== "auto" ? behavior : url === from ? "replace" : "push",
    url,
    sameDocument,
    hashChange: sameDocument && isHashChange(from, url),
    commit(attempt) {
      try {
        if (!attempt.interception)
          whenInPlace(frame, () => frame.ongoing === attempt && navigateToFragment(frame, attempt));
        else writeEntry(frame, attempt, null, () => sameDocument && !source.tracker && firePopState(frame, null));
      } catch {
        // The browser's limit on history writes. The navigation has been aborted.
      }
    },
  });
}

/** A page that navigates by script before it has loaded replaces its entry. */
export function isClientRedirect(frame: Frame): boolean {
  return !frame.hasLoaded && !frame.window.navigator.userActivation?.isActive;
}

/** Makes a call that may run the page's code, which can then tell where it is. */
export function whileCalling(frame: Frame, calling: Frame["calling"], call: () => void): void {
  frame.calling = calling;
  try {
    call();
  } finally {
    frame.calling = undefined;
  }
}

/** Makes a call that starts to unload the document, and in Chromium fires beforeunload before it returns. */
function leave(frame: Frame, call: () => void): void {
  whenInPlace(frame, () => whileCalling(frame, "location", call));
}

export function navigate(frame: Frame, url: string, source: Source, behavior: NavigationHistoryBehavior): void {
  if (follow(frame, url, source, behavior === "auto" && isClientRedirect(frame) ? "replace" : behavior)) {
    leave(frame, () => setLocation(frame, url, frame.departure?.[0] === "push"));
  }
}

export function reload(frame: Frame, source: Source): void {
  const commit = (attempt: Attempt): void => updateEntries(attempt, frame.current);
  if (start(frame, { ...source, navigationType: "reload", url: frame.current.url, commit })) {
    leave(frame, () => frame.location.reload());
  }
}
