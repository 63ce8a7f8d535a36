import { routers } from "../routers/list.ts";
import type { StackFrame } from "./parse.ts";

const OURS = /\/dist\/proposals\.js|\/runtime\/(proposals|control)\//;
const PACKAGE =
  /\/node_modules\/|\/\.vite\/deps\/|\/\/(unpkg\.com|esm\.sh|cdn\.jsdelivr\.net|cdnjs\.cloudflare\.com)\//;
/** Routers, the frameworks that call them, and Navscope's own scripts, where they are served as files of their own. */
const FILES = [
  ...routers.flatMap(({ files = [] }) => files),
  ..."react react-dom vue jquery zone navscope vendors? chunk-vendors polyfills? instrumented".split(" "),
];
const KNOWN_FILE = new RegExp(
  String.raw`/(${FILES.join("|")})([.-](\d[\w.]*|es\w*|umd|global|runtime|browser|prod\w*|dev\w*|min|(?=\w*\d)\w{8,}))*\.[cm]?js$`,
);
const KNOWN_FOLDER = /\/(vendors?|navscope\/dist|bower_components)\/|\/dist\/proposals\.js$/;

export const isNavscopeFrame = (frame: StackFrame): boolean => OURS.test(frame.url);

export const isLibraryFrame = (frame: StackFrame): boolean =>
  frame.library ?? (PACKAGE.test(frame.url) || isNavscopeFrame(frame));

/** The innermost frame of the app's own code. */
export const appFrame = (frames: StackFrame[]): StackFrame | undefined =>
  frames.find((frame) => frame.url !== "" && !isLibraryFrame(frame));

function isApps(frame: StackFrame): boolean {
  const file = frame.url.slice(0, 2000).replace(/[?#].*/, "");
  if (!/\/|\.\w+$/.test(file) || isLibraryFrame(frame)) return false;
  return frame.library === false || !(KNOWN_FILE.test(file.slice(-60)) || KNOWN_FOLDER.test(file));
}

/** The innermost frame that the developer can change. */
export const sourceLine = (frames: StackFrame[]): StackFrame | undefined => frames.find(isApps);
