import * as v from "valibot";
import { partsOf } from "../../session/findings/group.ts";
import { positionKeyOf, writtenLineOf } from "../../session/findings/identity.ts";
import { mayBeSameInOtherBuild } from "../../session/findings/same-bug.ts";
import { plural } from "../../session/plain-text.ts";
import { pageKind } from "../../session/routes.ts";
import type { ReportedFinding } from "./reported.ts";

const LISTED_ROUTES = 5;

const frame = v.object({
  url: v.string(),
  line: v.number(),
  column: v.number(),
  name: v.optional(v.string()),
  library: v.optional(v.boolean()),
});
const excerpt = v.object({ firstLine: v.number(), lines: v.array(v.string()), firstColumn: v.optional(v.number()) });
const savedFinding = v.object({
  rule: v.string(),
  also: v.optional(v.array(v.string())),
  message: v.string(),
  route: v.optional(v.string()),
  variant: v.optional(v.string()),
  source: v.optional(frame),
  isHandler: v.optional(v.literal(true)),
  unmapped: v.optional(frame),
  code: v.optional(excerpt),
  via: v.optional(v.array(v.object({ ...frame.entries, code: v.optional(excerpt) }))),
  stack: v.optional(v.string()),
});

/**
 * Findings that were saved before they had a `route` name their page only in their message. This is the one place that
 * reads one. The route is "" if the message has no path.
 */
export function withRoute<Saved extends { message: string; route?: string }>(saved: Saved): Saved & { route: string } {
  const path = /(?<=^|[ (])\/\S*?(?=[,.:)]?( |$))/.exec(saved.message.replace(/“.*?”/g, ""))?.[0];
  return { ...saved, route: saved.route ?? (path ? pageKind(path) : "") };
}

const schema = v.object({
  findings: v.array(v.pipe(savedFinding, v.transform(withRoute))),
  coverage: v.fallback(v.optional(v.object({ pages: v.array(v.string()) })), undefined),
});

export type Baseline = v.InferOutput<typeof schema>;
type Comparable = Baseline["findings"][number];

export const NO_BASELINE: Baseline = { findings: [] };

/** Reads what `--json` printed. Throws for anything else. */
export function parseBaseline(json: unknown): Baseline {
  const parsed = v.safeParse(schema, json);
  if (!parsed.success) throw new Error('It is not a baseline, which is the { "findings": [...] } that --json prints.');
  return parsed.output;
}

/** The finding at the line of the helper that made its call, if one did. */
function atHelper({ via, ...finding }: Comparable): Comparable | undefined {
  const source = via?.at(-1);
  return source && { ...finding, source, code: source.code };
}

/** The baseline blames a helper, and so stands for each of that helper's callers. */
function isOfHelper(now: Comparable, saved: Comparable): boolean {
  const helper = atHelper(now);
  return (
    helper !== undefined && !saved.via && writtenLineOf(saved) !== undefined && mayBeSameInOtherBuild(helper, saved)
  );
}

/** Tells apart lines of one file that read the same. */
function likeness(now: Comparable, saved: Comparable): number {
  const earlierLines = saved.code?.lines.map((line) => line.trim()) ?? [];
  const signs = [
    now.rule === saved.rule,
    now.route === saved.route,
    now.variant === saved.variant,
    now.source?.name === saved.source?.name,
    writtenLineOf(now) === writtenLineOf(saved),
    ...(now.code?.lines.map((line) => earlierLines.includes(line.trim())) ?? []),
  ];
  return signs.filter(Boolean).length;
}

/** Each bug of the baseline stands for one bug of today, so a copy of a faulty line is new. */
export function markKnown<Found extends ReportedFinding>(findings: Found[], baseline: Baseline): Found[] {
  const pairs = findings.flatMap((now) =>
    baseline.findings
      .filter((saved) =>
        [now, ...partsOf(now)].some(
          (part) => mayBeSameInOtherBuild(part, saved) || mayBeSameInOtherBuild(part, atHelper(saved) ?? saved),
        ),
      )
      .map((saved) => ({ now, saved, score: likeness(now, saved) })),
  );
  const isHelpersFault = (now: Found): boolean =>
    partsOf(now).some((part) => baseline.findings.some((saved) => isOfHelper(part, saved)));
  const known = new Set(findings.filter(isHelpersFault).map(positionKeyOf));
  const used = new Set<string>();
  for (const { now, saved } of pairs.sort((a, b) => b.score - a.score)) {
    const [cause, earlierCause] = [positionKeyOf(now), `${now.rule} ${positionKeyOf(saved)}`];
    if (known.has(cause) || used.has(earlierCause)) continue;
    known.add(cause);
    used.add(earlierCause);
  }
  return findings.map((finding) => (known.has(positionKeyOf(finding)) ? { ...finding, known: true } : finding));
}

/** A sentence, if an audit reached half of the baseline's routes or fewer. Its few findings then say little. */
export function describeLostReach(pages: readonly string[], { coverage }: Baseline): string | undefined {
  const earlier = coverage?.pages ?? [];
  if (earlier.length - pages.length < 2 || pages.length * 2 > earlier.length) return undefined;
  const missed = earlier.filter((page) => !pages.includes(page));
  const listed = missed.slice(0, LISTED_ROUTES).join(", ") + (missed.length > LISTED_ROUTES ? ", …" : "");
  return `Far less was reached than for the baseline: ${plural(pages.length, "route")}, where it had ${earlier.length}. Not reached: ${listed}`;
}
