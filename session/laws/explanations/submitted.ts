import { handsOver } from "../../views/losses.ts";
import type { Explanation } from "../comparison.ts";

export const submitted: Explanation = {
  id: "submitted",
  because: "the user left by submitting it, or set it in order to leave",
  explains({ earlier, expected }) {
    const isByField = earlier.leftBy?.cause.kind === "input" || handsOver(earlier, expected);
    const leftBy = earlier.leftBy?.cause.element?.name;
    return ({ facet, name }) => facet === "field" && (isByField || name === leftBy);
  },
};
