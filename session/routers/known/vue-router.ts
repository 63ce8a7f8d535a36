import type { Router } from "../router.ts";

export const vueRouter: Router = {
  name: "Vue Router",
  marks: ["position"],
  notes: ["back", "current", "forward", "replaced", "scroll"],
  // A browser keeps 50 entries, so a larger number with nothing of Vue Router's beside it is no entry's index.
  fits: (state) => "current" in state || (Number.isInteger(state["position"]) && Number(state["position"]) <= 50),
  files: ["vue-router"],
};
