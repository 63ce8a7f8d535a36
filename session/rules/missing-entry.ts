import { TOP_FRAME } from "../events/top-frame.ts";
import { newPageAfter } from "../laws/step.ts";
import type { Change, Visit } from "../views/visit.ts";
import type { Reported, Rule } from "./support/rule.ts";
import { quoted } from "./support/wording.ts";

export const missingEntry: Rule = {
  id: "missing-entry",
  summary: "An action changes the page and makes no history entry",
  severity: "info",
  fix: "Push an entry for the link's URL when its page is rendered, and render the earlier page again on popstate.",
  law: "step",
  variants: {
    button: {
      message: ({ control, quote }) =>
        `The button ${quoted(control)} shows a new page (${quoted(quote)}) but makes no entry, so Back skips the page that the user came from.`,
      fix: "Push an entry when the new page is rendered, and render the earlier page again on popstate.",
    },
    "back-call": {
      message: ({ control, url }, page) =>
        `${quoted(control)} on ${page(url)} goes back in history, but the user came there directly, so it leaves the site or does nothing.`,
      fix: "Link to the page that it names. Go back only if navigation.canGoBack, or the entry's state, shows that the user came from there.",
      beyondRouter: true,
      severity: "warning",
    },
    link: {
      message: ({ control, quote }) =>
        `The link ${quoted(control)} shows a new page (${quoted(quote)}) but makes no entry, so Back skips the page that the user came from.`,
    },
  },
  expects: ({ finding: { variant, facts } }) => ({
    title:
      variant === "back-call"
        ? `${quoted(facts.control)} leads to a page of the site for a user who came directly`
        : "a link to a new page makes an entry",
    kind: "new-entry",
  }),
  changes: ({ culprit, finding }) =>
    culprit.type === "replace" && culprit.cause.element?.selector === finding.element?.selector
      ? [{ kind: "push", writes: [culprit] }]
      : [],
  watch(report, presence) {
    /** Among the entries of this origin. */
    let index: number | undefined;
    /** The latest click, while it is on a link and has made no entry. */
    let link: { change: Change; visit: Visit; reported?: Reported } | undefined;
    return ({ event, visit, committed }) => {
      if ("entries" in event) index = event.entries.length > 0 ? event.index : undefined;
      else if (committed && committed.type !== "replace" && committed.type !== "update") index = undefined;
      const { element: control } = presence.click ?? {};
      const goesBack = event.type === "call" && event.during !== undefined && !event.by && (event.delta ?? 0) < 0;
      if (goesBack && index === 0 && event.frame === TOP_FRAME && visit?.arrival) {
        const facts = { url: visit.url, control: control?.name };
        report({
          variant: "back-call",
          facts,
          culprit: visit.arrival,
          element: control,
          stack: event.stack,
          kind: "back",
        });
      }
      if (event.type === "navigate" && (event.navigationType !== "replace" || !event.destination.sameDocument)) {
        if (link?.reported && event.navigationType === "push") link.reported.withdraw();
        link = undefined;
      }
      if (event.type === "input" || event.type === "submit" || event.type === "keydown" || event.type === "document")
        link = undefined;
      if (event.type === "click") {
        const change = visit?.changes.at(-1);
        const isLink =
          /^(link|button)$/.test(event.element.role ?? "") &&
          !event.modified &&
          !event.by &&
          change?.element === event.element;
        link = isLink && visit ? { change, visit } : undefined;
      }
      if (event.type !== "rest" || !link || link.reported || !visit?.arrival) return;
      const line = newPageAfter(link.change, visit, link.visit.url);
      if (line === undefined) return;
      const { element, before } = link.change;
      const isButton = element.role === "button";
      // A button may save, which rightly shows its result in place. If it replaces the entry, `entry-replaced` tells.
      if (isButton && (visit !== link.visit || visit.wroteAt > before.time || line !== visit.view?.headings[0])) return;
      link.reported = report({
        variant: isButton ? "button" : "link",
        facts: { url: link.visit.url, control: element.name ?? element.selector, quote: line },
        culprit: visit.arrival,
        element,
        action: link.change,
        views: [before, visit.view],
        ...(visit === link.visit && { stack: visit.view?.stack ?? "" }),
      });
    };
  },
};
