import type { Explanation } from "../comparison.ts";

/** Pixels. Less than this, and what the user was reading is probably still in view. */
export const FAR = 300;

export const scroll: Explanation = {
  id: "scroll",
  because:
    "the offset is nearly the same, is not the entry's to keep, or is the document's, which scroll-lost judges once it has had time to be restored",
  explains:
    ({ law, visit, expected, actual }) =>
    (difference) => {
      if (difference.facet !== "scroll") return false;
      const [left, between, now] = [expected, visit.previous?.left, actual].map((view) =>
        view?.panes.find(({ place }) => place === difference.name),
      );
      // The user went on to scroll it on the next page, or there is no longer that much to scroll.
      const isMoved = Boolean(between?.moved) && between?.y === difference.actual;
      const isShorter = (now?.maxY ?? 0) < difference.expected;
      return (
        law !== "return" ||
        !difference.name ||
        !left?.moved ||
        isMoved ||
        isShorter ||
        Math.abs(difference.expected - difference.actual) < FAR
      );
    },
};
