import type { PlainObject } from "../values/value.ts";

/** What Navscope knows of one router. */
export interface Router {
  name: string;
  /** Keys of `history.state` that show whose state it is, and without which the router loses its place. */
  marks: string[];
  /** What else it keeps for itself. These names are too common to mean anything without a mark. */
  notes?: string[];
  /** For a mark that apps also use for their own ends. */
  fits?: (state: PlainObject) => boolean;
  /** Fields beside which a `key` in the state is its name for the entry, and no secret. */
  besideKey?: string[];
  /** What its script is called where that is served as a file of its own. */
  files?: string[];
  /** Whether a replace after a traversal is its own redirect, where the entry's number cannot tell. */
  redirects?: (left: PlainObject | undefined, written: PlainObject | undefined) => boolean;
}
