import type { View } from "../events/schema.ts";
import type { Navigation } from "../history.ts";
import { pageOf } from "../urls.ts";
import { bestLine, headingAmong, linesOnlyIn, shareShown } from "../views/compare.ts";
import { hasToggled } from "../views/facts.ts";
import type { Visit } from "../views/visit.ts";
import { asReplace } from "./support/change.ts";
import type { Reported, Rule } from "./support/rule.ts";
import { quoted } from "./support/wording.ts";

const CLOSES = /^\W*(close|dismiss|cancel|done|hide)\b|^[×x✕✖╳]$/i;

const plainUrl = (url: string): string => url.replace(/#!?\/?$/, "").replace(/\?$/, "");

const saysClose = ({ cause: { input, element } }: Navigation): boolean =>
  input?.type === "keydown" ? input.key === "Escape" : CLOSES.test(element?.name ?? "");

/** The lines of what a visit had open over the one before it, which may be none. Undefined if nothing was. */
function openedLines(base: Visit, open: Visit, push: Navigation): string[] | undefined {
  const samePage = pageOf(base.url) === pageOf(open.url);
  const [under, over] = [base.left, open.left];
  if (!under || !over) return samePage && saysClose(push) ? [] : undefined;
  const added = linesOnlyIn(over, under);
  if (over.covers.length > under.covers.length) return added;
  const laidOver = added.length > 0 && shareShown(under.lines, over) >= 0.9;
  // A filter that is switched off, or a link to the list, is a step of its own.
  const byButton =
    samePage && push.cause.element?.role === "button" && open.arrival?.cause.element?.role !== "checkbox";
  const toggles = hasToggled(under, over);
  return laidOver &&
    (saysClose(push) || (byButton && !toggles && under.lines.every((line) => over.lines.includes(line))))
    ? added
    : undefined;
}

/** Its heading or its label, and never the control that closed it. */
function nameOfOpened(lines: string[], view: View, { cause: { element } }: Navigation): string | undefined {
  const isName = (line: string): boolean => line !== "" && line !== element?.name;
  const label = view.covers.map((cover) => cover.label).findLast(isName);
  return headingAmong(lines, view) ?? label ?? bestLine(lines.filter(isName), view);
}

export const closePushes: Rule = {
  id: "close-pushes",
  summary: "Closing something pushes an entry, so Back opens it again",
  severity: "warning",
  fix: "Close it with history.back() if opening it pushed an entry, and with a replace if the page was loaded with it open.",
  law: "step",
  callRank: 8,
  variants: {
    push: {
      message: ({ url, otherUrl = url, quote }, page) =>
        `Closing ${quote ? quoted(quote) : page(url)} pushes ${page(otherUrl)} as a new entry, so Back opens it again.`,
    },
  },
  expects: ({ culprit }) => ({ title: "closing makes no entry", kind: "not-pushed", blamed: [culprit] }),
  changes: ({ culprit }) => [
    { kind: "go-back", writes: [culprit] },
    { ...asReplace(culprit), fix: "Close it with a replace, so that Back does not open it again." },
  ],
  watch(report) {
    let suspect: { visit: Visit; lines: string[]; reported: Reported } | undefined;

    const isStillOpen = (view: View, lines: string[]): boolean =>
      !view.busy && !view.afterInput && shareShown(lines, view) > 0.5;

    return ({ event, committed, visit }) => {
      if (suspect && suspect.visit === visit) {
        if (event.type === "rest" && !visit.used && visit.view && isStillOpen(visit.view, suspect.lines))
          suspect.reported.withdraw();
        return;
      }
      if (committed?.type !== "push" || visit?.arrival !== committed || visit.by !== "script" || !committed.cause.input)
        return;
      // What is open may have rewritten its entry since, as a gallery does.
      let open = visit.previous;
      while (open?.arrival?.type === "replace" && open.previous?.key === open.key) open = open.previous;
      const base = open?.previous;
      if (!open?.arrival || !base || open.arrival.type !== "push" || plainUrl(base.url) !== plainUrl(visit.url)) return;
      const lines = open.url === visit.url && !saysClose(committed) ? undefined : openedLines(base, open, committed);
      if (!lines) return;
      const line = open.left && nameOfOpened(lines, open.left, committed);
      const reported = report({
        variant: "push",
        facts: line ? { url: visit.url, quote: line } : { url: open.url, otherUrl: visit.url },
        culprit: committed,
        context: [open.arrival],
      });
      suspect = { visit, lines, reported };
    };
  },
};
