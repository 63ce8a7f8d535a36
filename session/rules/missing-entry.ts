import type { ElementInfo } from "../events/parts.ts";
import { pageOf, parametersOf, parseUrl } from "../urls.ts";
import { bestLine, headingAmong, linesOnlyIn } from "../views/compare.ts";
import type { Change, Visit } from "../views/visit.ts";
import type { Reported, Rule } from "./support/rule.ts";
import { quoted } from "./support/wording.ts";

/** Whether a link differs from the page's URL by a number in its query, as a pager's does. */
function turnsPage({ href, name = "" }: ElementInfo, from: string): boolean {
  const current = new Map(parametersOf(from));
  const changed = parametersOf(href).filter(([name, value]) => current.get(name) !== value);
  return (
    pageOf(href) === pageOf(from) &&
    changed.length === 1 &&
    changed.every(([, value]) => /^\d+$/.test(value)) &&
    (/^\d+$/.test(name) || changed.some(([key]) => /pag|^p$|offset|start|skip/i.test(key)))
  );
}

/** The line that names the new page, if the click has put one in place of the old. */
function newPageAfter({ element, before }: Change, { view: after, url }: Visit, from: string): string | undefined {
  if (!after || after.covers.length > before.covers.length || after.login !== before.login) return undefined;
  const [lost, added] = [linesOnlyIn(before, after), linesOnlyIn(after, before)];
  const line = bestLine(added, after);
  const [was = "", is = ""] = [before.headings[0], after.headings[0]];
  const renamed = lost.includes(was) && added.includes(is);
  if (url === from && turnsPage(element, from) && Math.min(lost.length, added.length) >= 2) return line;
  const share = lost.length / (before.lines.length || 1);
  // A tab stays where it is.
  const leftWithPage = lost.includes(element.name ?? "") && headingAmong(added, after) !== undefined;
  // A tab or a sort order keeps the path, and the heading above it.
  const href = url === from ? element.href : url;
  if (!/^(https?|file):/.test(parseUrl(href)?.protocol ?? "") || pageOf(href) === pageOf(from))
    return url === from && ((renamed && share >= 0.25) || (leftWithPage && share >= 0.6)) ? line : undefined;
  const headed = headingAmong(lost, before) !== undefined && headingAmong(added, after) !== undefined;
  return renamed || (url === from && share >= (headed ? 0.3 : 0.6)) ? line : undefined;
}

export const missingEntry: Rule = {
  id: "missing-entry",
  summary: "A link changes the page and makes no history entry",
  severity: "info",
  fix: "Push an entry for the link's URL when its page is drawn, and draw the earlier page again on popstate.",
  law: "step",
  variants: {
    link: {
      message: ({ control, quote }) =>
        `The link ${quoted(control)} shows a new page (${quoted(quote)}) but makes no entry, so Back skips the page that the user came from.`,
    },
  },
  expects: () => ({ title: "a link to a new page makes an entry", kind: "new-entry" }),
  changes: ({ culprit, finding }) =>
    culprit.type === "replace" && culprit.cause.element?.selector === finding.element?.selector
      ? [{ kind: "push", writes: [culprit] }]
      : [],
  watch(report) {
    /** The latest click, while it is on a link and has made no entry. */
    let link: { change: Change; visit: Visit; reported?: Reported } | undefined;
    return ({ event, visit }) => {
      if (event.type === "navigate" && (event.navigationType !== "replace" || !event.destination.sameDocument)) {
        if (link?.reported && event.navigationType === "push") link.reported.withdraw();
        link = undefined;
      }
      if (event.type === "input" || event.type === "submit" || event.type === "keydown" || event.type === "document")
        link = undefined;
      if (event.type === "click") {
        const change = visit?.changes.at(-1);
        const isLink =
          event.element.role === "link" && !event.modified && !event.by && change?.element === event.element;
        link = isLink && visit ? { change, visit } : undefined;
      }
      if (event.type !== "rest" || !link || link.reported || !visit?.arrival) return;
      const line = newPageAfter(link.change, visit, link.visit.url);
      if (line === undefined) return;
      const { element, before } = link.change;
      link.reported = report({
        variant: "link",
        facts: { url: link.visit.url, control: element.name ?? element.selector, quote: line },
        culprit: visit.arrival,
        element,
        views: [before, visit.view],
        ...(visit === link.visit && { stack: visit.view?.stack ?? "" }),
      });
    };
  },
};
