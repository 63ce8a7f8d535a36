import type { Router } from "../router.ts";

export const ember: Router = {
  name: "Ember",
  marks: ["uuid"],
  notes: ["path"],
  fits: (state) => "path" in state,
  fixes: { "back-trap": "call replaceWith() and not transitionTo()." },
};
