import type { ElementInfo } from "../events/parts.ts";
import type { Excerpt, StackFrame } from "../stacks/parse.ts";

/** Mildest first. */
export const severities = ["info", "warning", "error"] as const;
export type Severity = (typeof severities)[number];

export const rankOf = (severity: Severity): number => severities.indexOf(severity);

/** A diagnosed bug, as plain JSON. */
export interface Finding {
  rule: string;
  severity: Severity;
  /** What the site's user will experience. */
  message: string;
  /** Ids of the navigations that prove it, oldest first. Of a long series, only the first 50. */
  navigations: string[];
  /** The app's own line. Absent if the stack holds only a router's code, or the browser gave none. */
  source?: StackFrame;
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
  /** How many times this cause had this effect. */
  count: number;
}
