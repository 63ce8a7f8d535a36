import { buildClassicScript } from "./classic-script.ts";
import { buildDrawer } from "./drawer.ts";
import { buildExtension } from "./extension.ts";
import { buildLibrary } from "./library.ts";
import { buildPolyfill } from "./polyfill.ts";
import { buildReport } from "./report.ts";

/** What `npm run build` writes, in order. `npm run build -- NAME...` writes only those. */
export const targets: Record<string, () => Promise<void>> = {
  polyfill: buildPolyfill,
  instrumented: () => buildClassicScript("runtime/instrumented/classic.ts", "dist/instrumented.js"),
  proposals: () => buildClassicScript("runtime/proposals/install.ts", "dist/proposals.js"),
  drawer: buildDrawer,
  report: buildReport,
  chrome: () => buildExtension("chrome"),
  firefox: () => buildExtension("firefox"),
  driven: () => buildClassicScript("runtime/driven/install.ts", "dist/driven.js"),
  lib: buildLibrary,
};
