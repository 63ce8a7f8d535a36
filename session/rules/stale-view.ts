import { LONG_REST_MS } from "../limits.ts";
import { routersOf } from "../routers/state.ts";
import { linesOn } from "../laws/difference.ts";
import { judgeReturn, returnBehind } from "../laws/return.ts";
import { pageKind } from "../routes.ts";
import { positionsIn } from "../stacks/positions.ts";
import { bestLine, resembles, shows } from "../views/compare.ts";
import { wasSeen } from "../views/sides.ts";
import { hasMark } from "../views/facts.ts";
import { findStaleness, type Staleness } from "../views/stale.ts";
import { isReturn, type Visit } from "../views/visit.ts";
import { judgeArrivals, sceneOf, type Arrived, type Violation } from "./support/judge-arrivals.ts";
import { findLateRequest } from "../views/late-response.ts";
import { handlersOf } from "./support/listeners.ts";
import { isOwn } from "./support/presence.ts";
import type { Rule, Variant } from "./support/rule.ts";
import { arrivalAt, arrivalOf, place, quoted } from "./support/wording.ts";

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

/** A part of the page, below its heading, is still that of a sibling page, such as another record's. */
function nameLeftOver(visit: Visit): Staleness | undefined {
  const judgement = visit.by === "script" && isReturn(visit) ? judgeReturn(visit) : undefined;
  const { previous, url } = visit;
  if (!judgement || !wasSeen(previous) || previous.url === url || pageKind(previous.url) !== pageKind(url))
    return undefined;
  const { differences, expected, actual, earlier } = judgement;
  const isBelowHeading = (line: string): boolean =>
    actual.lines.indexOf(line) > actual.lines.indexOf(actual.headings[0] ?? "");
  const isTheirs = (line: string): boolean => shows(previous.first, line) && shows(previous.left, line);
  const [lost, added] = [linesOn("lost", differences), linesOn("new", differences)];
  const wasOurs = (line: string): boolean => Boolean(earlier.first && shows(earlier.first, line));
  const isSwapped =
    lost.length > 0 && lost.every(wasOurs) && added.every((line) => isTheirs(line) && isBelowHeading(line));
  return isSwapped && added.length > 0 ? { wrong: bestLine(added, actual), expected } : undefined;
}

/** The app answered the traversal by giving its entry the URL of the page that was left, and shows that page. */
function judgeUndone(visit: Arrived): Violation | undefined {
  const back = returnBehind(visit);
  const left = back?.previous;
  const judgement =
    back !== visit && left?.url === visit.url && back?.url !== visit.url ? judgeReturn(visit) : undefined;
  if (!back?.arrival || !left?.left || !judgement || !resembles(visit.view, left.left) || visit.view.unsaved)
    return undefined;
  const { differences, expected, earlier } = judgement;
  const missing = bestLine(linesOn("lost", differences), expected);
  if (missing === undefined || !earlier.used) return undefined;
  return {
    variant: "undone",
    facts: { ...arrivalOf(back), otherUrl: visit.url, missing },
    context: [back.arrival],
    views: [expected, visit.view],
    kind: "undone",
  };
}

function variantOf({ wrong, missing, mark, misordered }: Staleness): string | undefined {
  if (wrong !== undefined) return "wrong";
  if (missing !== undefined) return "missing";
  if (mark) return mark.kind === "image" || mark.kind === "frame" ? mark.kind : "selected";
  return misordered ? "order" : undefined;
}

const stale = (effect: (quote: string) => string): Variant => ({
  message(facts, page) {
    const { quote, otherUrl, names } = facts;
    const because = names ? `, because a listener threw ${quoted(names.join(": "))}` : "";
    return `${arrivalAt(facts, page)} ${effect(quoted(quote))}${otherUrl ? `, which belongs to ${page(otherUrl)}` : ""}${because}.`;
  },
  fix: ({ names }) =>
    names &&
    "Make the listener cope with every entry. The first one has a null state unless you replace it as the page starts.",
});

export const staleView: Rule = {
  id: "stale-view",
  summary: "The URL changes and the page shows another entry",
  severity: "error",
  fix: "Render the page from the URL in one function, and call that after each write to history and on popstate.",
  law: "return",
  blamesPage: true,
  needsSameData: true,
  lingers: true,
  variants: {
    wrong: stale((line) => `still shows ${line}`),
    missing: stale((line) => `does not bring back ${line}`),
    image: stale((name) => `still shows the image ${name}`),
    frame: stale((name) => `still shows the frame ${name}`),
    selected: stale((name) => `still has ${name} selected`),
    order: stale(() => "still has its rows in the order of the page that was left"),
    undone: {
      message: (facts, page) =>
        `${arrivalAt(facts, page)} is undone: the app puts ${place(facts.otherUrl)} in its place, so the user stays on the page that they wanted to leave.`,
      fix: "On popstate, take the app's state from the URL, and do not write the URL from the state.",
      beyondRouter: true,
    },
    late: {
      message: (facts, page) =>
        `${arrivalAt(facts, page)} ends up showing ${quoted(facts.quote)}: a response for the page that was left came late, and was rendered over it.`,
      fix: "Abort a page's requests when it is left, or check that a response is still wanted before rendering it.",
      beyondRouter: true,
    },
  },
  yieldsTo: ["failed-navigation", "blocker-desync", "state-overwritten", "back-hijack", "broken-return"],
  // One call that writes the app's state back into the URL does so on each page that it serves.
  ownerOf: ({ culprit, finding }) =>
    (finding.variant === "undone" && positionsIn(culprit.cause.stack).join()) || undefined,
  expects({ culprit, finding, expected, actual }) {
    const title = `${place(culprit.url)} shows its own page`;
    const isOfMark = /^(image|frame|selected)$/.test(finding.variant);
    const mark = actual?.marks?.find((one) => isOfMark && !hasMark(expected, one) && one.name === finding.facts.quote);
    return mark ? { title, kind: "mark-gone", mark } : { title, kind: "own-page" };
  },
  changes({ culprit, finding }, log) {
    const request = findLateRequest(log, culprit.start, ({ stack }) => stack === finding.stack);
    return request ? [{ kind: "withhold", request }] : [];
  },
  watch: judgeArrivals((visit) => {
    // An app need not render an entry that someone else has written.
    if (isOwn(visit.arrival) && !isReturn(visit)) return undefined;
    const undone = judgeUndone(visit);
    if (undone) return undone;
    const staleness = (!mayBeImporting(visit) && (findStaleness(visit) ?? nameLeftOver(visit))) || {};
    const variant = variantOf(staleness);
    if (variant === undefined) return undefined;
    const { wrong, missing, mark, expected, late, other } = staleness;
    const { arrival, previous, thrown, view, original } = visit;
    const evidence = {
      context: sceneOf(visit),
      views: [expected, view] as const,
    };
    const facts = { ...arrivalOf(visit), quote: wrong ?? missing ?? mark?.name };
    if (late && !ignoresReturn(visit)) {
      return {
        ...evidence,
        variant: "late",
        facts,
        stack: late.stack ?? "",
        kind: "late",
      };
    }
    const error = thrown[0]?.error;
    // With no listener, the fault is with whoever made the step and does not answer for it.
    const step = (arrival.delta ?? -1) < 0 ? previous?.original : original;
    return {
      ...evidence,
      variant,
      facts: { ...facts, otherUrl: other?.url, names: error && [error.name, error.message] },
      suspects: [error?.stack],
      listeners: isReturn(visit) ? handlersOf(visit) : [],
      ...(isReturn(visit) && (step?.arrival ? { caller: step.arrival } : { stack: "" })),
    };
  }),
};
