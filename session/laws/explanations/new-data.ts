import type { View } from "../../events/schema.ts";
import { contentOf, contentOnlyIn, shareShown, shows } from "../../views/compare.ts";
import type { Explanation } from "../comparison.ts";

/** The lines on each side of a run of lines. Either is undefined at an end of the page. */
function around(view: View, run: string[]): (string | undefined)[] {
  const lines = contentOf(view);
  return [lines[lines.indexOf(run[0] ?? "") - 1], lines[lines.indexOf(run.at(-1) ?? "") + 1]];
}

/** Whether another page had yet another line in that place, as it has where adverts rotate. */
function differsOnEachPage(between: View | undefined, added: string[], expected: View, actual: View): boolean {
  const own = between ? contentOnlyIn(between, expected, actual) : [];
  const [before, after] = around(actual, added);
  return own.some((line) => {
    const [above, below] = around(between as View, [line]);
    return above === before || below === after;
  });
}

export const newData: Explanation = {
  id: "new-data",
  because: "the page has fetched or chosen as many other items, which no earlier page showed",
  explains({ visit, earlier, expected, actual }) {
    const [lost, added] = [contentOnlyIn(expected, actual), contentOnlyIn(actual, expected)];
    const { first = expected } = earlier;
    if (lost.length !== added.length || expected.headings[0] !== actual.headings[0]) return false;
    // Stale content and lost state both show what has been seen before.
    const views = [first, ...visit.recent.flatMap((other) => [other.first, other.left])];
    if (!lost.every((line) => shows(first, line)) || views.some((view) => view && shareShown(added, view) === 1))
      return false;
    const fetched = visit.requests.some(({ script, status = 0 }) => !script && status >= 200 && status < 400);
    const isNew = fetched || visit.recent.some(({ left }) => differsOnEachPage(left, added, expected, actual));
    return (
      isNew &&
      added.length > 0 &&
      ((one) => one.facet === "text" || (one.facet === "mark" && one.mark.kind === "image"))
    );
  },
};
