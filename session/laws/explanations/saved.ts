import type { Explanation } from "../comparison.ts";

export const saved: Explanation = {
  id: "saved",
  because: "the user has sent something to the server since, which may have changed its data",
  explains: ({ visit, earlier }) => visit.wroteAt > earlier.start,
};
