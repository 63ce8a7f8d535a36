import { buildClassicScript } from "./classic-script.ts";
import { buildExtension } from "./extension.ts";
import { buildLibrary } from "./library.ts";

/** What `npm run build` writes, in order. `npm run build -- NAME...` writes only those. */
export const targets: Record<string, () => Promise<void>> = {
  polyfill: () => buildClassicScript("runtime/polyfill/install.ts", "dist/polyfill.js"),
  instrumented: () => buildClassicScript("runtime/instrumented/install.ts", "dist/instrumented.js"),
  chrome: () => buildExtension("chrome"),
  firefox: () => buildExtension("firefox"),
  lib: buildLibrary,
};
