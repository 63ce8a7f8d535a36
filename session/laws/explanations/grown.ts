import { shows } from "../../views/compare.ts";
import { hasGrown } from "../../views/facts.ts";
import { LOADS_MORE } from "../../views/words.ts";
import { pageOf } from "../../urls.ts";
import type { Explanation } from "../comparison.ts";

export const grown: Explanation = {
  id: "grown",
  because: "the user went on to load more of this list, which may stay as long as it has grown",
  explains({ visit: { previous, url }, expected, actual }) {
    const longer = previous?.left;
    const isMore = hasGrown(expected, actual) || LOADS_MORE.test(previous?.arrival?.cause.element?.name ?? "");
    if (!longer || pageOf(previous.url) !== pageOf(url) || !isMore) return false;
    return (difference) => difference.facet === "text" && difference.side === "new" && shows(longer, difference.name);
  },
};
