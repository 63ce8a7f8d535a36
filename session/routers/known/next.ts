import type { Router } from "../router.ts";

export const next: Router = {
  name: "Next.js",
  marks: ["__NA", "__N"],
  notes: ["__PRIVATE_NEXTJS_INTERNALS_TREE", "url", "as", "options", "key"],
  besideKey: ["__N"],
  code: /[/_]next[/_](dist|src)[/_](esm\/)?(client|shared\/lib\/router)|^webpack:.*\/src\/(client|shared\/lib\/router)\//,
  fixes: {
    "stale-view": "read useSearchParams() or the params on every render, and do not copy them into useState.",
    "stale-title": "export metadata or generateMetadata(), or use next/head in the Pages Router.",
    "state-lost": "keep it in the search params, with router.replace(url, { scroll: false }).",
    "overlay-left": "undo it in the effect's clean-up.",
    "entry-spam": "use router.replace().",
    "close-pushes": "call router.back().",
    "forward-lost": "use router.replace() in effects.",

    "back-trap": "call router.replace() and not router.push(), or redirect() on the server.",
    "duplicate-entry": "use router.replace(), or <Link replace>.",
    "redirect-loop": "decide in one place on the server, with redirect(), and leave the login page out of that check.",
    "state-overwritten": "use router.replace(url, { scroll: false }), or { shallow: true } in the Pages Router.",
  },
};
