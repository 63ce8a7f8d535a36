import type { Navigation } from "../history.ts";
import { newPageAfter } from "../laws/step.ts";
import { originOf, pageOf } from "../urls.ts";
import { shows } from "../views/compare.ts";
import { wasSignedOutSince, type Visit } from "../views/visit.ts";
import { judgeArrivals, type Violation } from "./support/judge-arrivals.ts";
import type { Reported, Rule, Variant } from "./support/rule.ts";
import { brief, place, quoted } from "./support/wording.ts";

const skips: Variant["message"] = ({ control, url, otherUrl = "" }, page) =>
  `${control ? quoted(control) : "A click"} opens ${originOf(otherUrl) === originOf(url) ? place(otherUrl) : brief(otherUrl)} by a replace, so Back skips ${page(url)}.`;

/** A page that is used up by the action is rightly replaced: a login, a logout, or a form that was sent. */
function isSpent(from: Visit, now: Visit): boolean {
  const shown = from.left ?? from.view;
  return !shown || Boolean(shown.login) || now.wroteAt > from.start || wasSignedOutSince(now, from);
}

const isByClick = ({ cause, parent }: Navigation): boolean => cause.kind === "click" && Boolean(cause.stack) && !parent;

function judgeInDocument(visit: Visit): Violation | undefined {
  const { arrival, previous, view, url, by } = visit;
  const change = previous?.changes.at(-1);
  if (!arrival || !previous || !change || !view || by !== "script" || arrival.type !== "replace" || !isByClick(arrival))
    return undefined;
  // `missing-entry` tells of links. A way back to the page before may rightly replace.
  if (change.element.role === "link" || isSpent(previous, visit) || previous.previous?.url === url) return undefined;
  if (previous.url === url || newPageAfter(change, visit, previous.url) === undefined) return undefined;
  const control = change.element.name;
  return {
    variant: shows(view, control ?? "") && !view.headings.includes(control ?? "") ? "section" : "page",
    facts: { url: previous.url, otherUrl: url, control },
    views: [change.before, view],
  };
}

export const entryReplaced: Rule = {
  id: "entry-replaced",
  summary: "An action opens a new page by a replace, so Back skips a page",
  severity: "warning",
  fix: "Push an entry for the new page: use location.assign() or pushState(), or leave out the router's replace option.",
  law: "step",
  variants: {
    page: { message: skips },
    // The control is still there, as a tab is, so the app may mean it.
    section: { message: skips, severity: "info" },
    load: { message: skips },
  },
  expects: () => ({ title: "an action that opens a new page makes an entry", kind: "new-entry" }),
  changes: ({ culprit }) => (culprit.crossDocument ? [] : [{ kind: "push", writes: [culprit] }]),
  watch(report, presence, visits) {
    const hear = judgeArrivals(judgeInDocument)(report, presence, visits);
    let leaving: { navigation: Navigation; reported: Reported } | undefined;
    return (step) => {
      hear(step);
      const { event, navigation, visit } = step;
      // The page has cancelled it, or has kept it in this document.
      if (
        navigation &&
        navigation === leaving?.navigation &&
        event.type !== "pagehide" &&
        event.doc === navigation.navigate?.doc
      )
        leaving = void leaving.reported.withdraw();
      // The next document may be another site's, which is not recorded.
      if (event.type !== "navigate" || event.navigationType !== "replace" || event.destination.sameDocument) return;
      const { url } = event.destination;
      if (!navigation || !visit?.used || !isByClick(navigation) || isSpent(visit, visit)) return;
      if (pageOf(url) === pageOf(visit.url) || visit.previous?.url === url) return;
      const facts = { url: visit.url, otherUrl: url, control: navigation.cause.element?.name };
      leaving = { navigation, reported: report({ variant: "load", facts, culprit: navigation }) };
    };
  },
};
