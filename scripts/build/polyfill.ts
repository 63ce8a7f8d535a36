import { readFile, writeFile } from "node:fs/promises";
import { minify } from "terser";
import { minifySync } from "vite";
import { buildClassicScript } from "./classic-script.ts";

/**
 * Properties that only the polyfill's own objects have, and that no other bundle reads: not those of `Member` and
 * `Joint`, which frames share. The tests run on the result, so a name that does not belong here shows.
 */
const PRIVATE_PROPERTIES = `
  abandon activationConsumed attempt attempts awaitsBrowser baseUrl calling cancelled capture classicState commit
  controller core createErrorEvent current departure dispatching documentId expected focusBehavior focusChanged
  frameName handlers hasLeft hasLoaded hasTabStart interception isClassic isEnabled isInert isLeaving isLeftToBrowser
  isLive isPost isRedirected isTop isUnloading limit listId member mutedHashChanges mutesFocus natives nativeSignal node
  offset onChange onRemove ongoing ownWrites pageCall planned postponed precommitHandlers processScroll promise reached
  readState repeating request resetFocus saved changes fields scrollBehavior scrolled secondEvent startNavigation
  startReload startTraversal storedState tracker unmarked upcoming view window writes`;

/** Reads of settings and hooks that only the ES module's callers can give. */
const OPTIONS =
  /\b(frame|page|core|settings)\.(force|forgetsEntries|forgetsState|ignoresElements|isSimulated|unpatched|onDispose|onState)\b/g;

/** These have a size limit, so they get more passes than the other scripts. */
async function buildSmallScript(entry: string, output: string): Promise<void> {
  await buildClassicScript(`runtime/polyfill/classic/${entry}.ts`, output, { minify: false });
  const source = (await readFile(output, "utf8"))
    .replace(OPTIONS, "undefined")
    // Every browser that the script runs in has it.
    .replace('typeof structuredClone === "function"', "true")
    // The bundle's own functions use neither `this` nor hoisting, and arrows are shorter.
    .replace(/^\tfunction ([\w$]+)(\(.*\)) \{\n([^]*?)^\t\}$/gm, "\tlet $1 = $2 => {\n$3\t};")
    // One keyword for all declarations lets more of them be joined.
    .replace(/\bconst |^\tvar /gm, "let ");
  const regex = new RegExp(`^(${PRIVATE_PROPERTIES.trim().split(/\s+/).join("|")})$`);
  const { code } = await minify(source, {
    ecma: 2020,
    compress: { passes: 3, lhs_constants: false },
    mangle: { properties: { regex, builtins: true } },
  });
  await writeFile(output, minifySync(output, code!, { compress: { target: "es2022" } }).code);
}

export async function buildPolyfill(): Promise<void> {
  await buildSmallScript("either", "dist/polyfill.js");
  for (const name of ["full", "parts"]) await buildSmallScript(name, `dist/polyfill-${name}.js`);
  await buildClassicScript("runtime/polyfill/classic/loader.ts", "dist/polyfill-loader.js");
}
