import type { Router } from "../router.ts";

export const htmx: Router = {
  name: "htmx",
  marks: ["htmx"],
  code: /\/htmx[\w.-]*\.js|\/htmx\.org/,
  files: ["htmx"],
  // Version 4 hears only of real traversals.
  rendering: { by: "popstate-or-reload" },
  // Its state is the same in every entry, and it has no way to block a traversal.
  redirects: (_, written) => written?.["htmx"] !== undefined,
  keepsPages: true,
  fixes: {
    "stale-restore":
      'in version 2, which keeps snapshots, undo it on htmx:beforeHistorySave, or set hx-history="false".',
    "broken-return": "send Vary: HX-Request, and answer a history restore with the whole page.",
    "broken-link-to-entry":
      "send the whole page for every URL that hx-push-url names, unless the request has HX-Request.",
    "entry-spam": "use hx-replace-url.",
    "missing-entry": 'add hx-push-url="true".',
    "state-lost": "put it in the URL with hx-replace-url.",

    "back-trap": "use hx-replace-url, the HX-Replace-Url header or the replace option of htmx.ajax().",
    "duplicate-entry": "use hx-replace-url in place of hx-push-url, or the replace option of htmx.ajax().",
  },
};
