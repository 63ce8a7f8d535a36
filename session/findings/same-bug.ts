import { ruleOf } from "../rules/list.ts";
import { rankOf } from "../severity.ts";
import { positionsIn } from "../stacks/positions.ts";
import type { Finding } from "./finding.ts";
import { faultyLineOf, positionKeyOf, writtenLineOf, type Identifiable } from "./identity.ts";

/** A finding, with what is known of its cause. Each kind of caller knows some of this. */
export interface Sighting {
  finding: Finding & { steps?: unknown[] };
  /** Across the sessions of one build: `keysOf` it. */
  keys?: string[];
  /** The line that it blames, where no single log has compared that with the others'. */
  line?: string;
  /** Within one log: for each time that it showed, the names of the call behind that. */
  calls?: string[][];
}

/** What only an experiment can show, such as that one fix cleared both. */
export type Evidence<Seen> = (one: Seen, other: Seen) => boolean;

export const yieldsTo = ({ rule }: Pick<Finding, "rule">, other: Pick<Finding, "rule">): boolean =>
  Boolean(ruleOf(rule)?.yieldsTo?.includes(other.rule));

const callRankOf = ({ rule }: Finding): number => ruleOf(rule)?.callRank ?? 0;

/** What follows this many segments of a path is mostly data, such as a file's path. */
const DEEP = 3;

/** Such as /pools/local and /pools/batch, or one page in two versions of the docs, with the same code behind both. */
function areSiblings(a: Finding, b: Finding): boolean {
  // The attachments of an earlier release have no routes.
  if (!a.route || !b.route) return false;
  const [ours = [], theirs = []] = [a, b].map(({ route }) => route.split("/").slice(1));
  const isAlike = a.rule === b.rule && a.variant === b.variant && a.facts.control === b.facts.control;
  const codeOf = ({ stack }: Finding): string => positionsIn(stack).join();
  // Two sections with a control of one name can each have a bug of their own, so it takes a stack or a longer path.
  const isOneCode = !faultyLineOf(a) && !faultyLineOf(b) && codeOf(a) === codeOf(b) && ours.length > (a.stack ? 1 : 2);
  const differing = ours.flatMap((part, at) => (part === theirs[at] ? [] : at));
  const differsOnce = ours.length === theirs.length && differing.length === 1;
  return isAlike && isOneCode && (differsOnce || (differing[0] ?? 0) >= DEEP);
}

/** Why `other` is the same bug as `lead`, which is at least as severe, if it is. */
export function whySameBug(lead: Sighting, other: Sighting): string | undefined {
  const [first, second] = [lead.finding, other.finding];
  if (other.keys?.some((key) => lead.keys?.includes(key))) return "They have one cause.";
  if (lead.line && lead.line === other.line && (yieldsTo(first, second) || yieldsTo(second, first)))
    return "They blame one line, and one rule tells more.";
  if (lead.keys && areSiblings(first, second)) return "They are alike, on pages with nearly the same path.";
  if (!other.calls || first.rule === second.rule || callRankOf(second) === 0) return undefined;
  const aftermath = second.severity === "info" && first.severity === "error" ? first.navigations : [];
  const known = new Set([...aftermath, ...(callRankOf(first) > 0 ? (lead.calls ?? []).flat() : [])]);
  return other.calls.every((names) => names.some((name) => known.has(name))) ? "They blame one call." : undefined;
}

/** The worse first, so that `--fail-on` keeps its meaning. Then the one with a fix that works, the more telling, the shorter. */
const byWeight = ({ finding: a }: Sighting, { finding: b }: Sighting): number =>
  rankOf(b.severity) - rankOf(a.severity) ||
  Number(Boolean(b.tried?.fixed)) - Number(Boolean(a.tried?.fixed)) ||
  callRankOf(a) - callRankOf(b) ||
  Number(yieldsTo(a, b)) - Number(yieldsTo(b, a)) ||
  (a.steps?.length ?? 0) - (b.steps?.length ?? 0);

/** One group for each bug, with the finding that is to lead it first. A log, an audit and a test run all use this. */
export function groupByBug<Seen extends Sighting>(all: Seen[], evidence?: Evidence<Seen>): [Seen, ...Seen[]][] {
  let bugs: [Seen, ...Seen[]][] = [];
  for (const one of all.toSorted(byWeight)) {
    const isSame = (lead: Seen): boolean =>
      Boolean(whySameBug(lead, one) ?? (evidence?.(lead, one) || evidence?.(one, lead)));
    const [bug, ...others] = bugs.filter((group) => group.some(isSame));
    if (bug) bug.push(...others.flat(), one);
    else bugs.push([one]);
    bugs = bugs.filter((group) => !others.includes(group));
  }
  return bugs;
}

export type Saved = Identifiable & Pick<Finding, "also" | "stack">;

const rulesOf = ({ rule, also = [] }: Saved): string[] => [rule, ...also];
const withoutOrigins = (stack: string): string => stack.replace(/https?:\/\/[^/]+/g, "");

/** The same question for a finding of another build, whose lines have moved. `route` is "" where that is not known. */
export function mayBeSameInOtherBuild(now: Saved, saved: Saved): boolean {
  if (!rulesOf(now).some((rule) => rulesOf(saved).includes(rule))) return false;
  if (ruleOf(now.rule)?.oncePerApp) return true;
  const [line, earlierLine] = [writtenLineOf(now), writtenLineOf(saved)];
  if (line && line === earlierLine) return true;
  if (saved.route !== "" && now.route !== saved.route) return false;
  if (!line || !earlierLine) return true;
  // Another version of Navscope may blame another frame of the same stack.
  const isOtherFrame = positionKeyOf({ ...now, rule: "" }) !== positionKeyOf({ ...saved, rule: "" });
  return isOtherFrame && Boolean(now.stack) && withoutOrigins(now.stack ?? "") === withoutOrigins(saved.stack ?? "");
}
