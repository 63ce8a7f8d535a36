import type { View } from "../events/schema.ts";
import type { Field } from "../events/view.ts";
import { pageOf } from "../urls.ts";
import { bestLine, linesOnlyIn, readAlike, shareShown } from "./compare.ts";
import { sameField } from "./facts.ts";
import type { Visit } from "./visit.ts";

/** A control that does not say what the URL says, or results that are not those of the control. */
export type Disagreement =
  /** `field` is as it should be. */
  { kind: "unset" | "left-over"; field: Field } | { kind: "unfiltered"; field: Field; line: string | undefined };

/** The URL has a value that its control showed before, and does not show now. */
function unsetControl({ by }: Visit, now: View, first: View, left: View): Disagreement | undefined {
  const field = [...left.fields, ...first.fields].find((one) => {
    const value = sameField(now, one)?.value;
    // The browser itself brings back a box as it was left, with the next search in it.
    const isAsLeft = by !== "script" && value === sameField(left, one)?.value;
    return one.inUrl && value !== undefined && value !== one.value && !sameField(now, one)?.inUrl && !isAsLeft;
  });
  return field && { kind: "unset", field };
}

/** A control still has the value of the URL that was left, over the results of this one. */
function leftOverControl({ by, url, previous }: Visit, now: View, first: View): Disagreement | undefined {
  const before = previous?.left;
  if (by !== "script" || !before || pageOf(previous.url) !== pageOf(url) || readAlike(now, before)) return undefined;
  const field = first.fields.find((one) => {
    const [was, is] = [before, now].map((view) => sameField(view, one));
    return was?.inUrl && is && !is.inUrl && is.value === was.value && is.value !== one.value;
  });
  return field && { kind: "left-over", field };
}

/** The URL and its control agree, and the results are those that the page had without that value. */
function unfilteredResults({ url, recent, varying }: Visit, now: View, left: View): Disagreement | undefined {
  for (const field of now.fields.filter((one) => one.inUrl && sameField(left, one)?.value === one.value)) {
    const plain = recent.findLast(
      (other) =>
        pageOf(other.url) === pageOf(url) &&
        other.first &&
        (sameField(other.first, field) ?? field).value !== field.value,
    )?.first;
    const hidden = plain ? linesOnlyIn(plain, left).filter((line) => !varying.has(line)) : [];
    if (
      plain &&
      hidden.length >= 2 &&
      shareShown(hidden, now) >= 0.8 &&
      shareShown(linesOnlyIn(left, plain), now) <= 0.2
    )
      return { kind: "unfiltered", field, line: bestLine(hidden, now) };
  }
  return undefined;
}

export function findDisagreement(visit: Visit, now: View): Disagreement | undefined {
  const { first, left, start = 0 } = visit.earlier ?? {};
  if (!first || !left || left.login) return undefined;
  return (
    unsetControl(visit, now, first, left) ??
    leftOverControl(visit, now, first) ??
    (visit.wroteAt < start ? unfilteredResults(visit, now, left) : undefined)
  );
}
