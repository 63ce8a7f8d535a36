import { cores, createErrorEvent, createNavigation } from "./create-navigation.ts";
import { installAnywhere } from "./install-anywhere.ts";
import type { WindowGlobal } from "./page.ts";

export interface ApplyPolyfillOptions {
  /** The window to install in. Default: the global one. */
  window?: Window;
  /** One from `createNavigation`, to install in place of a new one. It keeps its listeners and hooks. */
  navigation?: Navigation;
  /** Replace the browser's own API too. Default: false. */
  force?: boolean;
  /** Keep the entries in `sessionStorage`, across page loads. Default: true. */
  persist?: boolean;
  /** Keep their state there too. Default: true. */
  persistState?: boolean;
  /** The most entries to keep. Default: 50. */
  limit?: number;
  /** Wrap `history`, `open`, `stop` and the other built-ins that navigate. Default: true. */
  patch?: boolean;
  /** Fire navigate events for links and forms. Default: true. */
  interceptEvents?: boolean;
}

/**
 * Installs the Navigation API in a window that lacks it or part of it, and returns that window's `navigation`.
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
  const settings = {
    createErrorEvent,
    force: options.force,
    limit: limit ?? 50,
    forgetsEntries: options.persist === false,
    forgetsState: options.persistState === false,
    unpatched: options.patch === false,
    ignoresElements: options.interceptEvents === false,
  };
  installAnywhere(target as WindowGlobal, settings, core);
  return target.navigation;
}
