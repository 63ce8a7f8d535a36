import type { Router } from "../router.ts";

export const astro: Router = {
  name: "Astro",
  marks: ["index"],
  notes: ["scrollX", "scrollY"],
  fits: (state) => "scrollY" in state,
};
