import type { Router } from "../router.ts";

export const solidRouter: Router = {
  name: "Solid Router",
  marks: ["_depth"],
  index: [["_depth"]],
  code: /@solidjs[/_]router/,
};
