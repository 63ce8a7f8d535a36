import type { Router } from "../router.ts";

export const htmx: Router = {
  name: "htmx",
  marks: ["htmx"],
  files: ["htmx"],
};
