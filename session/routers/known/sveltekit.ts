import { asPlainObject, type PlainObject, type Value } from "../../values/value.ts";
import type { Router } from "../router.ts";

/** Version 3 keeps under one key what version 2 keeps under several. */
const metadataOf = (state: PlainObject | undefined): PlainObject | undefined =>
  asPlainObject(state?.["sveltekit:metadata"]);

const indexOf = (state: PlainObject | undefined): Value | undefined =>
  metadataOf(state)?.["historyIndex"] ?? state?.["sveltekit:history"];

/** What devalue, in which version 3 writes the app's state, makes of `{}`. */
const NO_STATE = "[{}]";

export const svelteKit: Router = {
  name: "SvelteKit",
  marks: ["sveltekit:history", "sveltekit:metadata"],
  notes: ["sveltekit:navigation", "sveltekit:pageurl", "sveltekit:states"],
  appState(state) {
    const own = metadataOf(state)?.["state"] ?? state["sveltekit:states"];
    return own === NO_STATE ? undefined : own;
  },
  index: [["sveltekit:history"], ["sveltekit:metadata", "historyIndex"]],
  code: /@sveltejs\/kit\/src\/runtime\/(client|app)/,
  // It ignores a popstate whose entry has the same number as before.
  rendering: { by: "link", replaceAttribute: "data-sveltekit-replacestate" },
  redirects: (left, written) => indexOf(written) !== indexOf(left),
  fixes: {
    "stale-view": "derive from page.url or data with $derived, and do not copy them once.",
    "stale-title": "put a <title> in <svelte:head> on every page.",
    "state-lost":
      "keep it in the URL, or in a snapshot: call snapshot() of $app/navigation, or in version 2 export one.",
    "entry-spam": "have goto() replace the entry.",
    "close-pushes": "open it with shallow routing, and close it with history.back().",

    "back-trap": "have goto() replace the entry.",
    "duplicate-entry": "have goto() replace the entry, or give the link or form data-sveltekit-replacestate.",
    "state-overwritten": "use the shallow routing of $app/navigation.",
    "blocker-desync": "call cancel() in beforeNavigate().",
  },
};
