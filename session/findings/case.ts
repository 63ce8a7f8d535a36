import { urlKind } from "../routes.ts";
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

const isWrite = ({ type }: Navigation): boolean => type === "push" || type === "replace";

/** The names by which a case's call may be known in another finding: its navigation, its line, and where it led. */
export function callsOf(
  { occurrence: { culprit, caller = culprit } }: Case,
  line?: string,
  isShared?: boolean,
): string[] {
  if (!isWrite(caller)) return [];
  const { id, from, url, cause, parent } = caller;
  // A router's stack is the same for a link as for the app's own call.
  const isByLink = cause.element?.href === url && !parent;
  const hop = `${line ?? cause.stack} ${urlKind(from?.url ?? "")} ${urlKind(url)}`;
  return [id, ...(line && !isShared ? [line] : []), ...(cause.stack && !isByLink ? [hop] : [])];
}
