import { readFile, writeFile } from "node:fs/promises";
import { minify } from "terser";
import { buildClassicScript } from "./classic-script.ts";

/**
 * Properties that only the polyfill's own objects have, and that no other bundle reads: not those of `Member` and
 * `Joint`, which frames share. The tests run on the result, so a name that does not belong here shows.
 */
const PRIVATE_PROPERTIES = `
  abandon activationConsumed baseUrl calling classicState commit controller core createErrorEvent current departure
  dispatching documentId expected focusBehavior focusChanged forgetsEntries forgetsState force handlers hasLoaded
  ignoresElements interception isEnabled isInert isLeaving isTop isUnloading limit listId member mutedHashChanges
  natives onChange onDispose onRemove onState ongoing ownWrites position postponed precommitHandlers processScroll
  promise reached readState resetFocus saveScheduled scrollBehavior scrolled startNavigation startReload
  startTraversal storedState tracker unmarked unpatched upcoming view window isLive`;

export async function buildPolyfill(): Promise<void> {
  const output = "dist/polyfill.js";
  await buildClassicScript("runtime/polyfill/install.ts", output);
  const regex = new RegExp(`^(${PRIVATE_PROPERTIES.trim().split(/\s+/).join("|")})$`);
  const { code } = await minify(await readFile(output, "utf8"), {
    ecma: 2020,
    compress: { passes: 3 },
    mangle: { properties: { regex, builtins: true } },
  });
  await writeFile(output, code!);
}
