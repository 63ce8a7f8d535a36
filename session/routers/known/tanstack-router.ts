import type { Router } from "../router.ts";

export const tanstackRouter: Router = {
  name: "TanStack Router",
  marks: ["__TSR_index"],
  notes: ["__TSR_key", "__hashScrollIntoViewOptions"],
  besideKey: ["__TSR_index", "__TSR_key"],
};
