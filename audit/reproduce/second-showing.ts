import type { Finding } from "../../session/findings/finding.ts";
import type { SessionEvent, View } from "../../session/events/schema.ts";
import { quotesIn } from "../../session/rules/support/facts.ts";
import { headingAmong, linesOnlyIn, viewId } from "../../session/views/compare.ts";
import { hasMark, marksOf } from "../../session/views/facts.ts";

/** So many lines, or a heading, are a page, and not a render time or a token. */
const MANY_LINES = 6;

/**
 * What a finding rests on, if that is so little that it may differ from one showing to the next by itself: a few
 * lines, a picture, or the order of rows. `events` must not be redacted, since stand-ins mean nothing in another file.
 */
export function thinEvidenceOf(
  { views, facts, variant }: Finding,
  events: readonly SessionEvent[],
): string[] | undefined {
  const [expected, actual] = [views?.expected, views?.actual].map((id) =>
    events.find((event): event is View => event.type === "view" && viewId(event) === id),
  );
  if (!expected || !actual) return undefined;
  const [wrong, missing] = [linesOnlyIn(actual, expected), linesOnlyIn(expected, actual)];
  const lines = [...wrong, ...missing];
  if (lines.length >= MANY_LINES || headingAmong(wrong, actual) || headingAmong(missing, expected)) return undefined;
  const pictures = marksOf(actual, "image", "frame").flatMap((mark) => (hasMark(expected, mark) ? [] : mark.name));
  const few = [...lines, ...pictures];
  if (few.some((text) => quotesIn(facts).includes(text))) return few;
  const isOrder = variant === "order" && few.length === 0;
  return isOrder ? [actual.lines.join("\n")] : undefined;
}

/** Whether any of it was the same when the steps were taken again. A showing that has more than that holds too. */
export const holdsAgain = (evidence: string[], again: string[] | undefined): boolean =>
  again === undefined || evidence.some((text) => again.includes(text));
