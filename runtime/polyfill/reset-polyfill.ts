import { installationIn } from "./page.ts";
import type { Resettable } from "./simulated/install-in-simulation.ts";

export interface ResetPolyfillOptions {
  /** Default: the global one. */
  window?: Window;
  /** Of the one entry that is left. Default: the URL at which the polyfill was installed. */
  url?: string;
}

/**
 * For use between tests in jsdom or happy-dom: aborts what is under way, removes the listeners of `navigation`, and
 * leaves one new entry with no state.
 */
export function resetPolyfill({ window = globalThis.window, url }: ResetPolyfillOptions = {}): void {
  const installation = installationIn<Resettable>(window);
  if (!installation?.reset) {
    throw new TypeError("resetPolyfill() needs a jsdom or happy-dom window in which the polyfill is installed.");
  }
  installation.reset(url);
}
