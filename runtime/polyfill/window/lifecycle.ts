import { settleUpcomingTraversal } from "../navigate-event-steps.ts";
import { abortOngoingNavigation } from "../outcome.ts";
import { installationIn } from "../page.ts";
import { listen } from "../wrap.ts";
import type { Frame, Member } from "./frame.ts";
import { restoreEntries } from "./restore.ts";
import { saveScrollOffset } from "./scroll.ts";
import { saveSoon } from "./store.ts";

/** Starts on the window's document. An iframe's first real document inherits the window of its about:blank. */
export function startDocument(frame: Frame): void {
  const { window, later } = frame;
  const { length } = frame.history;
  const parent = frame.isTop ? undefined : installationIn<Member>(window.parent);
  const wasUsed = frame.joint?.isUsed;
  frame.document = window.document;
  frame.isLeaving = false;
  frame.hasLoaded = frame.document.readyState === "complete";
  frame.member.joint = frame.joint = parent?.joint ?? {
    step: length - 1,
    first: 0,
    end: length - 1,
    length,
    members: new Set(),
    queue: [],
    later,
  };
  frame.joint.isUsed ||= wasUsed;
  frame.joint.members.add(frame.member);
  restoreEntries(frame);
}

function onPageHide(frame: Frame, event: PageTransitionEvent): void {
  frame.isLeaving = true;
  // The promises of a navigation to another document never settle. Any other has lost its frame:
  // https://html.spec.whatwg.org/multipage/nav-history-apis.html#inform-the-navigation-api-about-child-navigable-destruction
  if (frame.departure) frame.ongoing = undefined;
  abortOngoingNavigation(frame);
  for (const key of frame.upcoming.keys()) settleUpcomingTraversal(frame, key);
  frame.postponed = frame.expected = undefined;
  if (!event.persisted) frame.joint.members.delete(frame.member);
  saveScrollOffset(frame);
  saveSoon(frame);
}

function onPageShow(frame: Frame, event: PageTransitionEvent): void {
  frame.hasLoaded = true;
  frame.isLeaving = false;
  if (event.persisted) restoreEntries(frame, frame.entries);
}

export function watchLifecycle(frame: Frame): void {
  listen<PageTransitionEvent>(frame.window, "pagehide pageshow click keypress", (event) => {
    if (!event.isTrusted) return;
    if (event.type === "pagehide") onPageHide(frame, event);
    else if (event.type === "pageshow") onPageShow(frame, event);
    else frame.activationConsumed = false;
  });
}
