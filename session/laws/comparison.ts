import type { View } from "../events/schema.ts";
import type { Visit } from "../views/visit.ts";
import type { Difference } from "./difference.ts";

/** Return: Back shows an entry as it was left. Address: its URL shows that page. Step: a new page makes one entry. */
export type Law = "return" | "address" | "step";

/** What a law compares: `expected` is a view of the `earlier` visit, and `actual` one of `visit`. */
export interface Comparison {
  law: Law;
  earlier: Visit;
  expected: View;
  visit: Visit;
  actual: View;
}

/** A reason, with evidence in the log, why a difference is no bug. */
export interface Explanation {
  id: string;
  /** Completes "It is no bug, because…". */
  because: string;
  /** Gives the test for this comparison's differences, or whether it explains them all. */
  explains(comparison: Comparison): boolean | ((difference: Difference) => boolean);
}
