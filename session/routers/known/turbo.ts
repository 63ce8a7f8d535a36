import type { Router } from "../router.ts";

export const turbo: Router = {
  name: "Turbo",
  marks: ["turbo", "turbolinks"],
  files: ["turbo", "turbolinks"],
};
