import type { Router } from "../router.ts";

export const svelteKit: Router = {
  name: "SvelteKit",
  marks: ["sveltekit:history"],
  notes: ["sveltekit:navigation", "sveltekit:pageurl"],
  redirects: (left, written) => written?.["sveltekit:history"] !== left?.["sveltekit:history"],
};
