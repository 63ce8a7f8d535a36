import type { PlainObject, Value } from "../values/value.ts";

/** For a router that a `popstate` does not make render. */
export type Rendering =
  /** A link is made and clicked. If the entry is `stateful`, which no link can carry, a replace needs a reload. */
  | { by: "link"; replaceAttribute: string; stateful?: boolean }
  /** Where it intercepts navigations, the URL is replaced first, with an `info` that makes it look away. */
  | { by: "url-first"; info: Value }
  /** Some versions answer a `popstate` at once. The others need a reload. */
  | { by: "popstate-or-reload" };

/** What Navscope knows of one router. */
export interface Router {
  name: string;
  /** Keys of an entry's state that show whose state it is, and without which the router loses its place. */
  marks: string[];
  /** What else it keeps for itself. These names are too common to mean anything without a mark. */
  notes?: string[];
  /** For a mark that apps also use for their own ends. */
  fits?: (state: PlainObject) => boolean;
  /** Where it keeps the state that the app gives it, if not beside its own keys. */
  appState?: (state: PlainObject) => Value | undefined;
  /** The keys that lead to its number for the entry, for each version of it. */
  index?: string[][];
  /** Fields beside which a `key` in the state is its name for the entry, and no secret. */
  besideKey?: string[];

  /** Matches the URLs of its code: in a package, in a dev server's bundle of that, or in a source map. */
  code?: RegExp;
  /** What its script is called where that is served as a file of its own. */
  files?: string[];

  /** How to make it render an entry, if a `popstate` does not. */
  rendering?: Rendering;
  /** On a traversal it shows a copy of the page that it made as that was left. */
  keepsPages?: boolean;
  /** The key of `info` by which it knows a navigation as its own, and then waits for itself. */
  infoKey?: string;
  /** It cancels an intercepted navigation by rejecting the handler's promise with no reason. */
  cancelsByRejecting?: boolean;
  /** Whether a replace after a traversal is its redirect, where that can leave the entry's state as it was. */
  redirects?: (left: PlainObject | undefined, written: PlainObject | undefined) => boolean;

  /** By rule id, the fix in its own words. tests/advice runs each on the router. */
  fixes?: Record<string, string>;
}
