import { LONG_REST_MS } from "../limits.ts";
import { routersOf } from "../routers/state.ts";
import { hasMark } from "../views/facts.ts";
import { findStaleness, type Staleness } from "../views/stale.ts";
import { isReturn, type Visit } from "../views/visit.ts";
import { judgeArrivals, sceneOf } from "./support/judge-arrivals.ts";
import { findLateRequest } from "../views/late-response.ts";
import { handlersOf } from "./support/listeners.ts";
import { isOwn } from "./support/presence.ts";
import type { Rule } from "./support/rule.ts";
import { place, arrivalAt, quoted } from "./support/wording.ts";

/** A router may be importing the code of a page that this document has not shown yet, and nothing tells of that. */
const mayBeImporting = ({ arrival, earlier, doc, thrown, restedFor }: Visit): boolean =>
  restedFor < LONG_REST_MS &&
  thrown.length === 0 &&
  earlier?.doc !== doc &&
  (Boolean(arrival?.intercepted) || routersOf(arrival?.to).length > 0);

/** It has a listener, which did nothing for an entry with no state. A late response is then not the cause. */
function ignoresReturn({ arrival, listeners, requests, views, start }: Visit): boolean {
  const isStateless = arrival?.to?.historyState === null && Boolean(arrival.from?.historyState);
  const isIdle = requests.every(({ startTime }) => startTime < start) && Boolean(views[0]?.still);
  return listeners.length > 0 && isStateless && isIdle;
}

/** What is wrong, as the rest of a sentence about the arrival. */
function describe({ wrong, missing, mark, misordered }: Staleness): string | undefined {
  if (wrong !== undefined) return `still shows ${quoted(wrong)}`;
  if (missing !== undefined) return `does not bring back ${quoted(missing)}`;
  if (mark?.kind === "image" || mark?.kind === "frame") return `still shows the ${mark.kind} ${quoted(mark.name)}`;
  if (mark) return `still has ${quoted(mark.name)} selected`;
  return misordered ? "still has its rows in the order of the page that was left" : undefined;
}

export const staleView: Rule = {
  id: "stale-view",
  summary: "The URL changes and the page shows another entry",
  severity: "error",
  fix: "Draw the page from the URL in one function, and call that after each write to history and on popstate.",
  yieldsTo: ["failed-navigation", "blocker-desync", "state-overwritten", "back-hijack", "broken-return"],
  expects({ culprit, finding, expected, actual }) {
    const title = `${place(culprit.url)} shows its own page`;
    const mark = actual?.marks?.find(
      (one) => !hasMark(expected, one) && finding.message.includes(`${describe({ mark: one })}`),
    );
    return mark ? { title, kind: "mark-gone", mark } : { title, kind: "own-page" };
  },
  changes({ culprit, finding }, log) {
    const request = findLateRequest(log, culprit.start, ({ stack }) => stack === finding.stack);
    return request ? [{ kind: "withhold", request }] : [];
  },
  watch: judgeArrivals((visit) => {
    // An app need not render an entry that someone else has written.
    if (isOwn(visit.arrival) && !isReturn(visit)) return undefined;
    const staleness = (!mayBeImporting(visit) && findStaleness(visit)) || {};
    const shows = describe(staleness);
    if (shows === undefined) return undefined;
    const { wrong, missing, mark, expected, late, other } = staleness;
    const { arrival, previous, thrown, view, original } = visit;
    const evidence = {
      context: sceneOf(visit),
      views: [expected, view] as const,
      quotes: [wrong ?? missing ?? mark?.name],
    };
    if (late && !ignoresReturn(visit)) {
      return {
        ...evidence,
        message: (page) =>
          `${arrivalAt(visit, page)} ends up showing ${quoted(wrong)}: a response for the page that was left came late, and was drawn over it.`,
        stack: late.stack ?? "",
        kind: "late",
        beyondRouter: true,
        fix: "Abort a page's requests when it is left, or check that a response is still wanted before drawing it.",
      };
    }
    const error = thrown[0]?.error;
    const because = error ? `, because a listener threw ${quoted(`${error.name}: ${error.message}`)}` : "";
    // With no listener, the fault is with whoever made the step and does not answer for it.
    const step = (arrival.delta ?? -1) < 0 ? previous?.original : original;
    return {
      ...evidence,
      message: (page) =>
        `${arrivalAt(visit, page)} ${shows}${other ? `, which belongs to ${page(other.url)}` : ""}${because}.`,
      suspects: [error?.stack],
      listeners: isReturn(visit) ? handlersOf(visit) : [],
      ...(isReturn(visit) && (step?.arrival ? { caller: step.arrival } : { stack: "" })),
      fix:
        error &&
        "Make the listener cope with every entry. The first one has a null state unless you replace it as the page starts.",
    };
  }),
};
