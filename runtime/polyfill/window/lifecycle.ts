import { settleUpcomingTraversal } from "../navigate-event-steps.ts";
import { abortOngoingNavigation } from "../outcome.ts";
import { listen, memberOf, type Frame } from "./frame.ts";
import { newJoint } from "./joint-history.ts";
import { restoreEntries } from "./restore.ts";
import { rememberPosition } from "./scroll-and-focus.ts";
import { save } from "./store.ts";

/** Starts on the window's document. An iframe's first real document inherits the window of its about:blank. */
export function startDocument(frame: Frame): void {
  const { window, member } = frame;
  frame.document = window.document;
  frame.hidden = false;
  frame.loaded = frame.document.readyState === "complete";
  const parent = window.parent === window ? undefined : memberOf(window.parent);
  member.joint = frame.joint = parent?.joint ?? newJoint(frame);
  frame.joint.members.add(member);
  restoreEntries(frame);
}

function onPageHide(frame: Frame, event: PageTransitionEvent): void {
  const { core, document } = frame;
  // The promises of a navigation to another document never settle. Anything else has lost its frame:
  // https://html.spec.whatwg.org/multipage/nav-history-apis.html#inform-the-navigation-api-about-child-navigable-destruction
  const { departure } = frame;
  frame.hidden = true;
  if (departure && !core.ongoing?.dispatching) core.ongoing = undefined;
  abortOngoingNavigation(core);
  for (const key of core.upcoming.keys()) settleUpcomingTraversal(core, key);
  frame.departure = departure;
  frame.expected = frame.postponed = undefined;
  if (!event.persisted) frame.joint.members.delete(frame.member);

  rememberPosition(frame);
  const policy = [...document.querySelectorAll<HTMLMetaElement>("meta[name=referrer i]")].pop()?.content;
  for (const entry of core.entries) {
    if (entry.documentId === core.current.documentId)
      entry.censored = /^(no-referrer|origin)$/i.test(policy ?? "") || undefined;
  }
  save(frame);
}

export function watchLifecycle(frame: Frame): void {
  const { window } = frame;
  listen(window, "pagehide", (event) => event.isTrusted && onPageHide(frame, event));
  listen(window, "pageshow", (event) => {
    if (!event.isTrusted) return;
    frame.member.refresh();
    frame.loaded = true;
    frame.hidden = false;
    if (event.persisted) restoreEntries(frame, true);
  });
  for (const type of ["keydown", "pointerdown"] as const) {
    listen(window, type, (event) => (frame.activationConsumed &&= !event.isTrusted));
  }
}
