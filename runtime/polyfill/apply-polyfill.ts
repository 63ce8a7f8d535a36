import { createNavigation } from "./create-navigation.ts";
import { cores } from "./interfaces/navigation.ts";
import type { Settings, WindowGlobal } from "./window/frame.ts";
import { installInWindow } from "./window/install-in-window.ts";

export interface ApplyPolyfillOptions extends Settings {
  /** The window to install in. Default: the global one. */
  window?: Window;
  /** One from `createNavigation`, to install in place of a new one. It keeps its listeners and hooks. */
  navigation?: Navigation;
}

/**
 * Installs the Navigation API in a window that lacks it, and returns that window's `navigation`.
 * With no window it installs nothing, and returns an in-memory one.
 */
export function applyPolyfill(options: ApplyPolyfillOptions = {}): Navigation {
  const { window: target = globalThis.window, navigation, limit } = options;
  if (limit !== undefined && !(limit >= 1 && Math.floor(limit) === limit)) {
    throw new RangeError(`limit must be a whole number of at least 1, not ${limit}.`);
  }
  const core = navigation && cores.get(navigation);
  if (navigation && !core) throw new TypeError("navigation must come from createNavigation().");
  if (!target) return navigation ?? createNavigation();
  if (!target.history || !target.document) throw new TypeError("window must have a history and a document.");
  return installInWindow(target as WindowGlobal, options, core);
}
