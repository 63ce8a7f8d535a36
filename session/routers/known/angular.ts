import type { Router } from "../router.ts";

export const angular: Router = {
  name: "Angular",
  marks: ["navigationId"],
  notes: ["ɵrouterPageId"],
};
