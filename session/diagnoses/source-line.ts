import { isLibraryFrame, type StackFrame } from "../stack.ts";

/** Routers, the frameworks that call them, and Navscope's own scripts, where they are served as files of their own. */
const KNOWN_FILE =
  /\/(react|react-dom|react-router|react-router-dom|vue|vue-router|turbo|turbolinks|htmx|jquery|zone|navscope|vendors?|chunk-vendors|polyfills?|instrumented)([.-](\d[\w.]*|es\w*|umd|global|runtime|browser|prod\w*|dev\w*|min|(?=\w*\d)\w{8,}))*\.[cm]?js$/;
const KNOWN_FOLDER = /\/(vendors?|navscope\/dist|bower_components)\/|\/dist\/proposals\.js$/;

function isApps(frame: StackFrame): boolean {
  const file = frame.url.slice(0, 2000).replace(/[?#].*/, "");
  if (!/\/|\.\w+$/.test(file) || isLibraryFrame(frame)) return false;
  return frame.library === false || !(KNOWN_FILE.test(file.slice(-60)) || KNOWN_FOLDER.test(file));
}

/** The innermost frame that the developer can change. */
export const sourceLine = (frames: StackFrame[]): StackFrame | undefined => frames.find(isApps);
