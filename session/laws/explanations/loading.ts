import { marksOf } from "../../views/facts.ts";
import { isStillLoading, wasStarting } from "../../views/visit.ts";
import type { Explanation } from "../comparison.ts";

export const loading: Explanation = {
  id: "loading",
  because: "the page had not finished loading",
  explains({ visit, earlier, expected }) {
    const wasLeftEarly = Boolean(expected.busy) || (earlier.restedFor === 0 && !earlier.used);
    if (isStillLoading(visit) || wasStarting(earlier) || expected.waits !== undefined) return true;
    // What it had rendered by then still belongs to it.
    if (wasLeftEarly) return (difference) => !("side" in difference) || difference.side === "new";
    // A page that was used before it had settled may not have marked its current item yet.
    const isUnmarked = earlier.restedFor === 0 && marksOf(expected, "current").length === 0;
    return isUnmarked && ((difference) => difference.facet === "mark" && difference.mark.kind === "current");
  },
};
