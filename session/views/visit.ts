import type { EventOf, View } from "../events/schema.ts";
import type { ElementInfo } from "../events/parts.ts";
import type { Navigation } from "../history.ts";
import type { Varying } from "./varying.ts";

/** A click or a typed word, and what the page showed on each side of it. */
export interface Change {
  element: ElementInfo;
  before: View;
  after?: View;
}

export interface SignOut {
  time: number;
  /** Of the control that did it. */
  name: string | undefined;
  /** Otherwise it only excuses a page, and accuses none. */
  sure: boolean;
}

/** One visit of a frame at one URL of one entry. */
export interface Visit {
  /** Absent where the log begins in the middle of it. */
  arrival: Navigation | undefined;
  key: string | undefined;
  url: string;
  doc: string;
  start: number;
  /** `load`: as a new document. `cache`: from the back/forward cache. */
  by: "load" | "cache" | "script";
  /** The page as it arrived, once it had settled, and as it is now. */
  first?: View;
  view?: View;
  /** The page before the action that ended the visit. */
  left?: View;
  leftBy?: Navigation;
  end?: number;
  /** The latest few, oldest first. */
  views: View[];
  changes: Change[];
  /** The user has done something here. */
  used: boolean;
  /** How long the page is known to have been idle after arriving, and when that was said. */
  restedFor: number;
  restedAt?: number;
  /** The browser's own error page is showing. */
  loadError?: EventOf<"loaderror">;
  /** The stacks of the errors in the listeners that heard of its arrival, and of where those were added. */
  thrown: EventOf<"exception">[];
  listeners: string[];
  /** Those that were answered during it. */
  requests: EventOf<"request">[];
  /** When the app last sent something that can have changed its data, in this visit or any before. */
  wroteAt: number;
  /** The latest action that may have signed the user out, in this visit or any before. */
  signOut?: SignOut;
  /** What this frame's pages have been seen to show differently, with nothing done in between. */
  varying: Varying;
  /** The latest visits at other URLs, newest first. Only the present visit has them. */
  recent: Visit[];
  /** The visit before this one, and the latest earlier one with a view of this entry or, failing that, of this URL. */
  previous?: Visit;
  earlier?: Visit;
  /** The first view of the visit after it. */
  next?: View;
  /** The visit whose arrival made the entry. */
  original?: Visit;
}

/** Whether it came by Back or Forward. */
export const isReturn = ({ arrival }: Visit): boolean => arrival?.type === "traverse";

/** Whether it shows a sign of loading that its entry did not have for good. */
export const isStillLoading = ({ view, earlier }: Visit): boolean =>
  view?.waits !== undefined && (view.waits !== earlier?.left?.waits || earlier.restedFor === 0);

/** Whether the page sent the user on by itself, as a sign-in callback does. */
export const wasPassedThrough = (visit: Visit | undefined): boolean =>
  visit?.by === "load" && !visit.used && visit.leftBy?.cause.kind === "script" && visit.leftBy.type === "push";

/** The app finished starting, and moved on, while the user happened to click. What it had rendered by then was no page. */
export function wasStarting({ by, leftBy, restedFor, url }: Visit): boolean {
  const { navigate, cause } = leftBy ?? {};
  if (by !== "load" || !navigate?.call || navigate.navigationType === "traverse") return false;
  const answersInput = [navigate, ...(navigate.callers ?? [])].some(({ during }) => during !== undefined);
  if (answersInput || (cause?.element?.href === leftBy?.url && leftBy?.url !== url)) return false;
  return leftBy?.url === url || restedFor === 0 || cause?.kind === "script";
}

export const wasSignedOutSince = ({ signOut, requests }: Visit, { start }: Visit): boolean =>
  (signOut?.time ?? 0) > start || requests.some(({ status }) => status === 401);

/** The latest action of a visit that made this true of the page. */
export const actionThatMade = (visit: Visit | undefined, holds: (view: View) => boolean): Change | undefined =>
  visit?.changes.findLast(({ before, after }) => after && holds(after) && !holds(before));
