import { contentOf } from "../../views/compare.ts";
import type { Explanation } from "../comparison.ts";

export const layout: Explanation = {
  id: "layout",
  because: "it is in a menu, a side bar or a footer, which keep their state from page to page",
  explains({ expected, actual }) {
    const content = new Set([...contentOf(expected), ...contentOf(actual)]);
    return ({ facet, name }) => facet === "text" && !content.has(name);
  },
};
