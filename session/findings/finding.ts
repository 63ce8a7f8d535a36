import type { Facts } from "../rules/support/facts.ts";
import type { Law } from "../laws/comparison.ts";
import type { Severity } from "../severity.ts";
import type { ElementInfo } from "../events/parts.ts";
import type { Excerpt, StackFrame } from "../stacks/parse.ts";

/** A diagnosed bug, as plain JSON. */
export interface Finding {
  /** Short, and the same from one build, port and run to the next. */
  id: string;
  rule: string;
  /** Which case of its rule it is, and the law that it breaks, if any. */
  variant: string;
  law?: Law;
  /** The kind of page on which it shows, such as `/orders/:id`. */
  route: string;
  /** All of them, if it shows on several. */
  routes?: string[];
  facts: Facts;
  severity: Severity;
  /** What the site's user will experience. Like `fix`, it is only output: no code reads it. */
  message: string;
  /** Ids of the navigations that prove it, oldest first. Of a long series, only the first 50. */
  navigations: string[];
  /** The app's own line. Absent if the stack holds only a router's code, or the browser gave none. */
  source?: StackFrame;
  /** No call is at fault, and `source` is the app's handler of the control. It is then no part of the finding's identity. */
  isHandler?: true;
  /** The app's frames above `source`, nearest first. */
  callers?: StackFrame[];
  /**
   * The app's own helpers by which `source` wrote history, nearest first. The last one made the call, and has the lines
   * around that.
   */
  via?: (StackFrame & { code?: Excerpt })[];
  /** The lines around `source` or `unmapped`, where they could be had. */
  code?: Excerpt;
  /** In place of `source`: a position in a bundle that has no source map, which may be a library's. */
  unmapped?: StackFrame;
  /** What the user clicked or submitted, if that led to it. */
  element?: ElementInfo;
  /** The stack as it was recorded: the one that has `source`, if any has. */
  stack?: string;
  /** The `doc:seq` of the `view` events that show the page as it should be, and as it was found. */
  views?: { expected?: string; actual?: string };
  fix: string;
  /** The steps were taken again with one change made from outside: what that was, and whether the bug went. */
  tried?: { change: string; fixed: boolean };
  /** Other rules that found the same bug. */
  also?: string[];
  /** Those of their findings that say more than this one does. */
  folded?: Finding[];
  /** The reason that the config file gives for accepting it. It then fails nothing. */
  accepted?: string;
  /** How many times this cause had this effect. */
  count: number;
}
