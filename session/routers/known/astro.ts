import type { Router } from "../router.ts";

export const astro: Router = {
  name: "Astro",
  marks: ["index"],
  notes: ["scrollX", "scrollY"],
  fits: (state) => "scrollY" in state,
  index: [["index"]],
  code: /\/astro\/dist\/transitions\/|\/deps\/astro_.*transitions/,
  fixes: {
    "stale-view": "set the page up on astro:page-load, and change the URL only with navigate().",
    "overlay-left": "close it on astro:before-swap.",
    "entry-spam": 'call navigate(url, { history: "replace" }).',

    "back-trap": 'call navigate(url, { history: "replace" }), or Astro.redirect() on the server.',
    "duplicate-entry": 'call navigate(url, { history: "replace" }), or give the link data-astro-history="replace".',
    "state-overwritten": 'call navigate(url, { history: "replace", state }).',
  },
};
