import type { View } from "../events/schema.ts";
import type { Field } from "../events/view.ts";
import { pageOf } from "../urls.ts";
import { shareShown } from "./compare.ts";
import { sameField } from "./facts.ts";
import { findUndoneChange, type Return, type UndoneChange } from "./undone-change.ts";
import type { Visit } from "./visit.ts";
import { SENDS } from "./words.ts";

/** Pixels. */
const FAR = 600;

/** What the user had on a page, and does not have on return. */
export type Loss = { kind: "field"; field: Field } | ({ kind: "results" } & UndoneChange) | { kind: "growth" };

/** Whether the user left by submitting what they had set. The view as left is from just before that. */
export function handsOver(earlier: Visit, left: View): boolean {
  const { kind, element } = earlier.leftBy?.cause ?? {};
  if (element?.role !== "button") return kind === "form" || (kind === "key" && element?.role !== "link");
  return (
    kind === "form" ||
    SENDS.test(element.name ?? "") ||
    left.fields.some(({ sends, label }) => sends && label === element.name)
  );
}

/** The server answered what was sent with an error, so the user has to send it again. */
function wasRefused({ earlier }: Return, { previous }: Visit): boolean {
  const { leftBy, next, left } = earlier;
  if (leftBy?.navigate?.formData) return (next?.status ?? 0) >= 400 || Boolean(leftBy.error);
  const answers = [...earlier.requests, ...(previous?.previous === earlier ? previous.requests : [])];
  const sent = answers.findLast(({ method, startTime }) => method !== "GET" && startTime >= (left?.time ?? 0));
  return (sent?.status ?? 0) >= 400;
}

/** `refused`: the page that followed is the error's, and may have the same form on it. */
function lostField({ earlier, first, left, now }: Return, refused = false): Loss | undefined {
  const { cause, url } = earlier.leftBy ?? {};
  const followsLink = cause?.element?.role === "link" && pageOf(url) !== pageOf(earlier.url);
  const field = left.fields.find((one) => {
    const [initial, value] = [first, now].map((view) => sameField(view, one)?.value);
    // A custom select or a list box is set by way of other elements.
    const wasSet = one.touched || (one.kind === "choice" && initial !== undefined && left.afterInput && !left.busy);
    // An unnamed tick selects a row, unless it is seen to change the results.
    if (!wasSet || one.value === undefined || (one.kind === "toggle" && !one.label)) return false;
    const next = sameField(earlier.next, one);
    // A field that the next page has too is that page's to clear, or has been written into its URL.
    const isOurs = refused || !next || (next.value === one.value && followsLink);
    return value !== undefined && value !== one.value && (initial ?? value) === value && isOurs;
  });
  return field && { kind: "field", field };
}

/** The list is as short as it was at first, so the place that the user had scrolled to is not there. */
function lostGrowth({ first, left, now }: Return): Loss | undefined {
  const shrank = left.panes.some(({ place, y, moved }) => {
    const [initial, current] = [first, now].map((view) => view.panes.find((pane) => pane.place === place));
    return moved && initial && current && y > initial.maxY + FAR && Math.abs(current.maxY - initial.maxY) < FAR / 4;
  });
  return shrank && shareShown(first.lines, now) >= 0.8 ? { kind: "growth" } : undefined;
}

/** For a return to the very entry that its earlier visit was at. */
export function findLoss(visit: Visit, now: View): Loss | undefined {
  const { earlier } = visit;
  const { first, left, leftBy } = earlier ?? {};
  if (!earlier || !first || !left || left.login) return undefined;
  const back = { earlier, first, left, now };
  if (wasRefused(back, visit)) return lostField(back, true);
  // What was sent to the server has been used, and the server may have other data by now.
  const sent = visit.wroteAt > earlier.start;
  if ((sent && leftBy?.cause.element?.role !== "link") || leftBy?.navigate?.formData) return undefined;
  const field = handsOver(earlier, left) ? undefined : lostField(back);
  const undone = field ? undefined : findUndoneChange(back, sent);
  return field ?? (undone ? { kind: "results", ...undone } : lostGrowth(back));
}
