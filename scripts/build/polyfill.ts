import { readFile, writeFile } from "node:fs/promises";
import { minify } from "terser";
import { minifySync } from "vite";
import { buildClassicScript } from "./classic-script.ts";
import { orderForGzip } from "./order-for-gzip.ts";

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
  startReload startTraversal storedState tracker unmarked upcoming view window writes
  hasInput locationMethod heldTop isApple mayPrompt`;

/** Reads of settings and hooks that only the ES module's callers can give. */
const OPTIONS =
  /\b(frame|page|core|settings)\.(force|forgetsEntries|forgetsState|ignoresElements|isSimulated|unpatched|onDispose|onState)\b/g;

/** The limit of polyfill-full.js is 13.5 kB. This leaves room for a gzip header with a file name. */
const FULL_BYTES = 13_475;

/** These have a size limit, so they get more passes than the other scripts. */
async function buildSmallScript(entry: string, output: string): Promise<void> {
  await buildClassicScript(`runtime/polyfill/classic/${entry}.ts`, output, { minify: false });
  const source = (await readFile(output, "utf8"))
    .replace(OPTIONS, "undefined")
    .replace("inspect?.(value);", "")
    // Every browser that the script runs in has it.
    .replace('typeof structuredClone === "function"', "true")
    // The bundle's own functions do not use hoisting, and arrows are shorter.
    .replace(
      /^\t\tfunction ([\w$]+)(\(.*\)) \{\n([^]*?)^\t\t\}$/gm,
      (all, name: string, parameters: string, body: string) =>
        /\bthis\b/.test(body) ? all : `\t\tlet ${name} = ${parameters} => {\n${body}\t\t};`,
    )
    .replace(/^\tfunction ([\w$]+)(\(.*\)) \{\n([^]*?)^\t\}$/gm, "\tlet $1 = $2 => {\n$3\t};")
    // One keyword for all declarations lets more of them be joined.
    .replace(/\bconst |^\tvar /gm, "let ");
  const regex = new RegExp(`^(${PRIVATE_PROPERTIES.trim().split(/\s+/).join("|")})$`);
  const { code } = await minify(source, {
    ecma: 2020,
    compress: {
      passes: 3,
      lhs_constants: false,
      keep_fargs: false,
      pure_getters: true,
      sequences: false,
      unsafe_arrows: true,
      inline: 1,
      conditionals: false,
    },
    mangle: { properties: { regex, builtins: true } },
  });
  const minified = minifySync(output, code!, { compress: { target: "es2022" } }).code;
  // It takes seconds, and so is kept for the script with the tightest limit.
  await writeFile(output, entry === "full" ? orderForGzip(minified, FULL_BYTES) : minified);
}

export async function buildPolyfill(): Promise<void> {
  await buildSmallScript("either", "dist/polyfill.js");
  for (const name of ["full", "parts"]) await buildSmallScript(name, `dist/polyfill-${name}.js`);
  await buildClassicScript("runtime/polyfill/classic/loader.ts", "dist/polyfill-loader.js");
}
