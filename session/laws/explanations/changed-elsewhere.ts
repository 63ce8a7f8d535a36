import type { View } from "../../events/schema.ts";
import type { Explanation } from "../comparison.ts";
import { isAsActual } from "../difference.ts";

export const changedElsewhere: Explanation = {
  id: "changed-elsewhere",
  because: "the user changed it on another page, as with a basket or a theme",
  explains({ visit, earlier, expected }) {
    const since = visit.recent.filter(({ start }) => start > earlier.start);
    const pairs = since.flatMap(({ first, left, used }): [View, View][] =>
      used && first && left && first !== left ? [[first, left]] : [],
    );
    return (difference) =>
      difference.facet !== "scroll" &&
      (earlier.first === expected || !earlier.first || !isAsActual(difference, earlier.first)) &&
      pairs.some(([first, left]) => !isAsActual(difference, first) && isAsActual(difference, left));
  },
};
