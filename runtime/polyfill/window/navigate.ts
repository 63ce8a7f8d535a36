import { newEntry } from "../entries.ts";
import type { Attempt, Entry, NavigationRequest, Source } from "../model.ts";
import { fireNavigateEvent, requestFor, updateEntries } from "../navigate-event-steps.ts";
import { abortAttempt } from "../outcome.ts";
import { isClientRedirect } from "../page.ts";
import { firePopState, PATIENCE_MS, whenInPlace } from "./displacement.ts";
import { isAt, type Departure, type Frame } from "./frame.ts";
import { notePush } from "./joint-history.ts";
import { markCurrent, writeMarked } from "./marker.ts";
import { awaitPrompt } from "./prompt.ts";
import { saveScrollOffset } from "./scroll.ts";

/** The entry that a push or replace within the document makes. */
function entryFor({ current, joint }: Frame, url: string, push: boolean): Entry {
  return newEntry(url, current.documentId, joint.step + 1, push ? undefined : current);
}

/** The entry for one that the browser has just made by itself, with no marker. */
export function adoptEntry(frame: Frame, push: boolean, url = frame.location.href): Entry {
  const entry = entryFor(frame, url, push);
  if (push) notePush(frame, entry.step);
  markCurrent(frame, entry);
  return entry;
}

/** Commits a fragment navigation that the browser has made. Unless it is intercepted, the state carries over. */
export function commitFragment(frame: Frame, attempt: Attempt, push: boolean, afterwards?: () => void): void {
  const state = attempt.interception ? undefined : frame.current.state;
  updateEntries(attempt, Object.assign(adoptEntry(frame, push, attempt.url), { state }), afterwards);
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

/**
 * `location.assign` would replace where the page is loading or the URL is the same. Such a push replaces a slot that is
 * made for it.
 */
function locationMethod(frame: Frame, { navigationType, url }: Departure): "assign" | "replace" {
  return navigationType === "push" && frame.hasLoaded && url !== frame.current.url ? "assign" : "replace";
}

function makeSlot(frame: Frame, departure: Departure, url?: string): void {
  if (departure.navigationType === "push" && locationMethod(frame, departure) === "replace")
    frame.natives.pushState.call(frame.history, null, "", url);
}

/**
 * Waits for the browser to go to a fragment: only it can set :target. It fires popstate on the way, and the entry must
 * be current by then. Returns the function that stops waiting, since Firefox fires none when the URL stays the same.
 */
function expectFragment(frame: Frame, attempt: Attempt, wasPushed: () => boolean): () => void {
  function arrive(event?: PopStateEvent): boolean {
    const hasArrived = isAt(frame, attempt.url);
    frame.expected = undefined;
    if (hasArrived) commitFragment(frame, attempt, wasPushed(), () => event || firePopState(frame));
    // Another move's popstate goes on to be reported, which aborts this navigation.
    else if (!event) abortAttempt(attempt);
    return hasArrived;
  }
  const isWaiting = (): boolean => frame.expected === arrive;
  frame.expected = arrive;
  attempt.abandon = () => {
    if (isWaiting()) frame.expected = undefined;
  };
  return () => {
    if (isWaiting()) arrive();
  };
}

/** https://html.spec.whatwg.org/multipage/browsing-the-web.html#navigate-fragid */
function navigateToFragment(frame: Frame, attempt: Attempt): void {
  if (frame.ongoing !== attempt) return;
  const push = attempt.navigationType === "push";
  const stopWaiting = expectFragment(frame, attempt, () => push);
  try {
    makeSlot(frame, attempt);
    frame.location[locationMethod(frame, attempt)](attempt.url);
  } finally {
    stopWaiting();
  }
}

/** Resolves behind the page's listeners of the popstate that is being captured, or in a later task. */
function afterPopState(frame: Frame): Promise<void> {
  return new Promise((resolve) => {
    frame.window.addEventListener("popstate", () => resolve(), { once: true });
    frame.later(resolve);
  });
}

/** The browser is about to follow a link or form to a fragment, which some do in a later task. */
function awaitDefaultAction(frame: Frame, attempt: Attempt): void {
  const { length } = frame.history;
  // Engines differ in what they make of a script's click while the page is loading.
  const wasPushed = (): boolean =>
    attempt.navigationType === "push" && (frame.hasLoaded || frame.history.length !== length);
  const stopWaiting = expectFragment(frame, attempt, wasPushed);
  // Firefox follows a script's click in a later task, where microtasks run between popstate's listeners.
  if (!attempt.userInitiated) queueMicrotask(() => attempt.handlers.push(() => afterPopState(frame)));
  frame.later(stopWaiting, isAt(frame, attempt.url) ? 0 : PATIENCE_MS);
}

/** Fires the navigate event. If the page lets the browser load another document, leaves word for that one. */
export function start(frame: Frame, request: NavigationRequest): boolean {
  if (!frame.isEnabled()) return true;
  if (!fireNavigateEvent(frame, request)) return false;
  const { navigationType, url, formData } = request;
  if (request.downloadRequest !== undefined) return true;
  request.abandon = () => (frame.departure = undefined);
  frame.departure = { navigationType, url, isPost: !!formData, locationMethod: locationMethod(frame, request) };
  awaitPrompt(
    frame,
    // If the slot had the destination's URL, the browser would take both for one document, and Back would load nothing.
    () =>
      request.tracker &&
      frame.ongoing === request &&
      whenInPlace(frame, () => makeSlot(frame, request, isAt(frame, url) ? `${frame.location.search}?` : "")),
    () => abortAttempt(request as Attempt),
  );
  return true;
}

/**
 * The navigate event of https://html.spec.whatwg.org/multipage/browsing-the-web.html#navigate
 * Returns true if the caller is to have the browser go to the URL.
 */
export function follow(
  frame: Frame,
  url: string,
  source: Source,
  behavior: NavigationHistoryBehavior = "auto",
): boolean {
  // The API's own methods have done so.
  if (!source.tracker) frame.refresh!();
  // An element in a shadow tree shows as its host.
  for (let root; (root = source.sourceElement?.getRootNode()) instanceof frame.window.ShadowRoot;)
    source.sourceElement = root.host;
  let isLeftToBrowser = false;
  const request = requestFor(frame, url, source, behavior, (attempt) => {
    if (attempt.navigationType === "push") saveScrollOffset(frame);
    if (attempt.interception) {
      return writeEntry(frame, attempt, null, () => {
        if (attempt.sameDocument && !source.tracker) firePopState(frame, null);
      });
    }
    isLeftToBrowser = !source.tracker && !frame.postponed;
    if (isLeftToBrowser) awaitDefaultAction(frame, attempt);
    else whenInPlace(frame, () => navigateToFragment(frame, attempt));
  });
  return start(frame, request) || isLeftToBrowser;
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
    leave(frame, () => frame.location[frame.departure?.locationMethod ?? "replace"](url));
  }
}

export function reload(frame: Frame, source: Source): void {
  const commit = (attempt: Attempt): void => updateEntries(attempt, frame.current);
  if (start(frame, { ...source, navigationType: "reload", url: frame.current.url, commit })) {
    leave(frame, () => frame.location.reload());
  }
}
