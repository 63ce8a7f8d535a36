import type { Explanation } from "../comparison.ts";

export const truncated: Explanation = {
  id: "truncated",
  because: "the page has more text than is recorded, so a line may only have moved past that limit",
  explains:
    ({ expected, actual }) =>
    (difference) =>
      "side" in difference && Boolean((difference.side === "lost" ? actual : expected).partial),
};
