import type { Router } from "../router.ts";

export const tanstackRouter: Router = {
  name: "TanStack Router",
  marks: ["__TSR_index"],
  notes: ["__TSR_key", "key", "__hashScrollIntoViewOptions"],
  index: [["__TSR_index"]],
  besideKey: ["__TSR_index", "__TSR_key"],
  code: /@tanstack[/_](\w+-router|router-core|history)/,
  fixes: {
    "state-lost": "keep it in the search params, with replace: true.",
    "entry-spam": "pass replace: true.",
    "close-pushes": "call router.history.back().",

    "back-trap": "throw redirect() in beforeLoad, or pass replace: true to navigate().",
    "duplicate-entry": "pass replace: true.",
    "blocker-desync": "use useBlocker().",
  },
};
