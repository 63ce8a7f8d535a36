import type { Router } from "../router.ts";

export const astro: Router = {
  name: "Astro",
  marks: ["index"],
  notes: ["scrollX", "scrollY"],
  fits: (state) => "scrollY" in state,
  index: [["index"]],
  code: /\/astro\/dist\/transitions\/|\/deps\/astro_.*transitions/,
  fixes: {
    "back-trap": 'call navigate(url, { history: "replace" }), or Astro.redirect() on the server.',
    "duplicate-entry": 'call navigate(url, { history: "replace" }), or give the link data-astro-history="replace".',
    "state-overwritten": 'call navigate(url, { history: "replace", state }).',
  },
};
