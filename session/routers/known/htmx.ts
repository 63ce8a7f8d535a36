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
  fixes: {
    "back-trap": "use hx-replace-url, the HX-Replace-Url header or the replace option of htmx.ajax().",
    "duplicate-entry": "use hx-replace-url in place of hx-push-url, or the replace option of htmx.ajax().",
  },
};
