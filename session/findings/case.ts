import type { Navigation } from "../history.ts";
import type { CallSite } from "../stacks/call-site.ts";
import type { Occurrence, Rule } from "../rules/support/rule.ts";

/** The occurrences that share their raw stacks. Several groups make one finding if those lead to one line. */
export interface Group {
  rule: Rule;
  cases: Set<Case>;
  /** Null once looked for in vain. */
  site?: CallSite | null;
}

export interface Case {
  occurrence: Occurrence;
  group: Group;
  proof: Navigation[];
}

export const rawStackOf = ({ stack, culprit, caller = culprit }: Occurrence): string | undefined =>
  stack ?? caller.cause.stack;

/** The rules that blame a call which writes history, the most telling first. */
export const CALL_RULES = [
  "back-hijack",
  "redirect-loop",
  "back-trap",
  "blocker-desync",
  "state-overwritten",
  "history-flood",
  "forward-lost",
  "close-pushes",
  "entry-spam",
  "iframe-entry",
  "duplicate-entry",
  "skippable-entry",
];
