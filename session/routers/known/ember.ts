import type { Router } from "../router.ts";

export const ember: Router = {
  name: "Ember",
  marks: ["uuid"],
  notes: ["path"],
  fits: (state) => "path" in state,
};
