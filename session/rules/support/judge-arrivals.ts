import type { View } from "../../events/schema.ts";
import type { Navigation } from "../../history.ts";
import { keepsErrorPage } from "../../views/failure.ts";
import type { Visit } from "../../views/visit.ts";
import type { Visits } from "../../views/visits.ts";
import type { Occurrence, Reported, Rule } from "./rule.ts";

/** A visit whose page has settled, with the user yet to touch it. */
export type Arrived = Visit & { arrival: Navigation; view: View };

export type Violation = Omit<Occurrence, "culprit">;

const EVIDENCE = new Set(["view", "rest", "request", "exception"]);

const isSettled = (visit: Visit): visit is Arrived =>
  visit.restedFor > 0 && visit.arrival !== undefined && visit.view !== undefined;

/** The navigations that set the scene for a visit. */
export const sceneOf = ({ previous }: Visit): Navigation[] => (previous?.arrival ? [previous.arrival] : []);

/**
 * A rule that judges each page that the user arrives at, once it is settled. Until the user acts, anything that the
 * page does later has it judged again, and so can cause a finding or withdraw one.
 */
export function judgeArrivals(judge: (visit: Arrived, visits: Visits) => Violation | undefined): Rule["watch"] {
  return (report, _, visits) => {
    let last: { visit: Visit; reported: Reported; seen?: string } | undefined;
    return ({ event, visit }) => {
      if (!visit || !EVIDENCE.has(event.type)) return;
      // Code that was on its way when the page was judged is heard of only once it has come, perhaps in a later visit.
      const awaited = event.type === "request" && event.script && event.startTime >= (last?.visit.start ?? Infinity);
      if (awaited && event.startTime < (last?.visit.restedAt ?? 0)) last = void last?.reported.withdraw();
      if (visit.used) return;

      const verdict = isSettled(visit) && !keepsErrorPage(visit) ? judge(visit, visits) : undefined;
      const seen = verdict && JSON.stringify([verdict.variant, verdict.facts]);
      if (last?.visit === visit && (last.seen === seen || (event.type === "request" && !verdict))) return;
      if (last?.visit === visit) last = void last.reported.withdraw();
      if (!verdict || !visit.arrival) return;
      last = { visit, seen, reported: report({ culprit: visit.arrival, ...verdict }) };
    };
  };
}
