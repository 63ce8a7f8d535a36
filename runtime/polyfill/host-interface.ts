/**
 * What the polyfill offers the rest of Navscope beyond the standard. It hangs under a registered symbol, so that
 * separately bundled scripts find it.
 */
export interface PolyfillHost {
  /** Removes and disposes the entry with this key, which must lie ahead of the current one, and all after it. */
  removeEntry(key: string): void;
}

export const HOST: unique symbol = Symbol.for("navscope.host");

/** Under this, the browser's own `navigation` lists the parts that the polyfill has added to it. */
export const FILLED: unique symbol = Symbol.for("navscope.filled");

/** The host of a polyfilled `navigation`; undefined for the browser's own. */
export function hostOf(navigation: object): PolyfillHost | undefined {
  return (navigation as { [HOST]?: PolyfillHost })[HOST];
}
