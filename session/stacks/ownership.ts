import { routers } from "../routers/list.ts";
import type { StackFrame } from "./parse.ts";

/**
 * `generated`: the app's file, at a line of what was compiled from it. `unknown`: a bundle with no map, where the app
 * cannot be told from its libraries. `outside`: the console, or a test.
 */
export type Owner = "app" | "generated" | "unknown" | "library" | "outside";

const PACKAGE =
  /[/_]node_modules[/_]|[/.]vite\/deps\/|\/\/(unpkg\.com|esm\.sh|cdn\.jsdelivr\.net|cdnjs\.cloudflare\.com)\//;
/** What bundlers and dev servers add to an app, and Navscope's own modules. */
const TOOLING =
  /\/\[turbopack\]|\/\[next\]\/|\/webpack\/(runtime|bootstrap|startup)|\/@(vite|id|ng)\/|\/@react-refresh|virtual(:|%3A)|\/\.(svelte-kit|nuxt)\/|\/dist\/proposals\.js|\/runtime\/(proposals|control|recorder|polyfill)\//;
/** Routers, the frameworks that call them, and Navscope's own scripts, where they are served as files of their own. */
const FILES = [
  ...routers.flatMap(({ files = [] }) => files),
  ..."react react-dom vue jquery zone navscope vendors? chunk-vendors polyfills? instrumented".split(" "),
];
const KNOWN_FILE = new RegExp(
  String.raw`/(${FILES.join("|")})([.-](\d[\w.]*|es\w*|umd|global|runtime|browser|prod\w*|dev\w*|min|(?=\w*\d)\w{8,}))*\.[cm]?js$`,
);
const KNOWN_FOLDER = /\/(vendors?|navscope\/dist|bower_components)\//;
/** No browser runs these as they are written. */
const COMPILED = /^webpack(-internal)?:|\.([cm]?ts|[jt]sx|vue|svelte|astro)$/;
const BUNDLE = /\/_next\/static\/|\/_app\/immutable\/|[.-](?=[a-z_-]*[A-Z\d])[\w-]{8,}\.m?js$|\bbundle\.m?js$/;
/** Nobody writes a longer line by hand. */
export const MINIFIED_LINE = 400;
/** Nor a file of more lines. */
const BUNDLED_LINES = 10_000;

const fileOf = (url: string): string => url.slice(0, 2000).replace(/[?#].*/, "");

/** Whether the URL alone shows a file to be a package's, or a tool's. */
export const isLibraryUrl = (url: string): boolean => PACKAGE.test(fileOf(url)) || TOOLING.test(fileOf(url));

/** The one answer to "whose frame is this?". */
export function ownerOf({ url, line, column, library, unmapped }: StackFrame): Owner {
  const file = fileOf(url);
  if (!/\/|\.\w+$/.test(file)) return "outside";
  if (library || isLibraryUrl(url)) return "library";
  if (library === false) return "app";
  if (KNOWN_FILE.test(file.slice(-60)) || KNOWN_FOLDER.test(file)) return "library";
  // Only a source map gives a path with no scheme.
  if (!unmapped && !/^[\w+.-]+:/.test(file)) return "app";
  if (COMPILED.test(file)) return "generated";
  const isBuilt = (column > MINIFIED_LINE || line > BUNDLED_LINES) && /\.m?js$/.test(file);
  if (isBuilt || BUNDLE.test(file.slice(-200))) return "unknown";
  return unmapped ? "generated" : "app";
}

export const isLibraryFrame = (frame: StackFrame): boolean => ownerOf(frame) === "library";

export const isUnmapped = (frame: StackFrame): boolean => ["generated", "unknown"].includes(ownerOf(frame));
