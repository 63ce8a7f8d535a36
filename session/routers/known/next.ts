import type { Router } from "../router.ts";

export const next: Router = {
  name: "Next.js",
  marks: ["__NA", "__N"],
  notes: ["__PRIVATE_NEXTJS_INTERNALS_TREE", "url", "as", "options"],
  besideKey: ["__N"],
};
