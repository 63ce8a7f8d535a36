import type { View } from "../../events/schema.ts";
import type { Field } from "../../events/view.ts";
import { pageOf } from "../../urls.ts";
import { bestLine, linesOnlyIn, shareShown, shows } from "../../views/compare.ts";
import { isReturn, type Change, type Visit } from "../../views/visit.ts";
import { LOADS_MORE, SENDS } from "../../views/words.ts";
import { judgeArrivals, sceneOf } from "../judge-arrivals.ts";
import type { Rule } from "../rule.ts";
import { place, arrivalAt, quoted } from "../wording.ts";

/** What these put away or take away is not a setting of the page. */
const DISMISSES =
  /close|dismiss|accept|reject|got it|^ok$|^[×x✕]$|delete|remove|cancel|refresh|reload|menu|shuffle|random/i;
/** Pixels. */
const FAR = 600;

/** What is gone. `quote` is the view's own text in `says`. */
interface Loss {
  says: string;
  quote?: string;
}

const sameField = (view: View | undefined, { place }: Field): Field | undefined =>
  view?.fields.find((other) => other.place === place);

/** Whether the user left by submitting what they had set. The view as left is from just before that. */
function handsOver({ leftBy }: Visit): boolean {
  const { kind, element } = leftBy?.cause ?? {};
  return (
    kind === "form" ||
    (element?.role === "button" ? SENDS.test(element.name ?? "") : kind === "key" && element?.role !== "link")
  );
}

function lostField(earlier: Visit, left: View, now: View): Loss | undefined {
  const { cause, url } = earlier.leftBy ?? {};
  const followsLink = cause?.element?.role === "link" && pageOf(url) !== pageOf(earlier.url);
  const field = left.fields.find((one) => {
    if (!one.touched || one.value === undefined || (one.kind === "toggle" && !one.label)) return false;
    const value = sameField(now, one)?.value;
    const initial = sameField(earlier.first, one)?.value;
    const next = sameField(earlier.next, one);
    // A field that the next page has too is that page's to clear, or has been written into its URL.
    const isOurs = !next || (next.value === one.value && followsLink);
    return value !== undefined && value !== one.value && (initial ?? value) === value && isOurs;
  });
  const name = field?.label ? quoted(field.label) : "a field";
  return (
    field && {
      says: `what the user had ${field.kind === "text" ? "typed in" : "chosen with"} ${name}`,
      quote: field.label,
    }
  );
}

const orderIn = (view: View, lines: Set<string>): string => view.lines.filter((line) => lines.has(line)).join("\n");

/** A pager, a filter button or a sort order that is kept in a variable. */
function undoneClick({ element, before, after }: Change, left: View, now: View): Loss | undefined {
  const { name, role } = element;
  if (!after || !name || !/^(button|link|checkbox|radio)$/.test(role ?? "") || DISMISSES.test(name)) return undefined;
  if (before.covers.length + after.covers.length > 0 || after.waits !== undefined) return undefined;
  const hidden = linesOnlyIn(before, after, left);
  const added = linesOnlyIn(after, before).filter((line) => shows(left, line));
  const shared = new Set(before.lines.filter((line) => shows(after, line) && shows(left, line) && shows(now, line)));
  const [was, made] = [orderIn(before, shared), orderIn(after, shared)];
  const unsorted = was !== made && orderIn(left, shared) === made && orderIn(now, shared) === was;
  // A menu or an accordion only adds lines, and is rightly closed on return.
  const swapped = hidden.length >= 2 && shareShown(hidden, now) >= 0.8;
  const undone = (swapped || (added.length >= 2 && LOADS_MORE.test(name))) && shareShown(added, now) <= 0.2;
  if (!undone && !unsorted) return undefined;
  const quote = undone ? bestLine(added, left) : undefined;
  return { says: `what the user got by pressing ${quoted(name)}${quote ? `, such as ${quoted(quote)}` : ""}`, quote };
}

/** The list is as short as it was at first, so the place that the user had scrolled to is not there. */
function lostGrowth({ first }: Visit, left: View, now: View): Loss | undefined {
  const shrank = left.panes.some(({ place, y, moved }) => {
    const [initial, current] = [first, now].map((view) => view?.panes.find((pane) => pane.place === place));
    return moved && initial && current && y > initial.maxY + FAR && Math.abs(current.maxY - initial.maxY) < FAR / 4;
  });
  return shrank && first && shareShown(first.lines, now) >= 0.8
    ? { says: "the items that the user had scrolled on to" }
    : undefined;
}

export const stateLost: Rule = {
  id: "state-lost",
  summary: "Back loses what the user had set on the page",
  severity: "warning",
  fix: "Keep it in the URL or in the entry's state, with a replace as it changes, and read it from there when the page is drawn.",
  yieldsTo: ["stale-view", "broken-return"],
  expects({ culprit, finding, expected, actual }) {
    const title = `${place(culprit.url)} is as the user left it`;
    const field = expected?.fields
      .filter(({ touched, place: at, value }) =>
        actual?.fields.some((now) => touched && now.place === at && now.value !== value),
      )
      .find(({ label }) => !label || finding.message.includes(quoted(label)));
    if (field) return { title, kind: "same-value", field };
    return { title, kind: finding.message.endsWith("scrolled on to.") ? "same-offset" : "same-lines" };
  },
  watch: judgeArrivals((visit) => {
    const { view, earlier } = visit;
    const left = earlier?.left;
    if (!isReturn(visit) || !earlier || !left || earlier.key !== visit.key || view.waits !== undefined)
      return undefined;
    // What was sent to the server has been used, and the server may have other data by now.
    const { cause, navigate } = earlier.leftBy ?? {};
    const sent = visit.wroteAt > earlier.start;
    const byLink = cause?.element?.role === "link";
    if ((sent && !byLink) || navigate?.formData || left.login) return undefined;
    const kept = earlier.changes.filter(({ after }) => !sent && after && after.time <= left.time);
    const loss =
      (handsOver(earlier) ? undefined : lostField(earlier, left, view)) ??
      kept.map((change) => undoneClick(change, left, view)).findLast(Boolean) ??
      lostGrowth(earlier, left, view);
    if (!loss) return undefined;
    return {
      message: `${arrivalAt(visit)} shows the page without ${loss.says}.`,
      context: sceneOf(visit),
      views: [left, view],
      quotes: [loss.quote],
      stack: "",
      kind: visit.url.replace(/[?#].*/, ""),
    };
  }),
};
