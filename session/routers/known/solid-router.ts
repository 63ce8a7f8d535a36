import type { Router } from "../router.ts";

export const solidRouter: Router = {
  name: "Solid Router",
  marks: ["_depth"],
};
