import * as v from "valibot";
import { withRoute } from "../../../output/reports/baseline.ts";
import type { ReportedFinding } from "../../../output/reports/reported.ts";
import { severities } from "../../../session/severity.ts";

/** The name of the attachment by which a test tells `navscope/reporter` what came of its walk. */
export const RECORD = "navscope-back";

const finding = v.looseObject({
  rule: v.string(),
  route: v.optional(v.string()),
  severity: v.picklist(severities),
  message: v.string(),
  fix: v.string(),
  count: v.number(),
  navigations: v.array(v.string()),
  steps: v.array(v.string()),
  addToTest: v.array(v.string()),
});

const schema = v.object({
  version: v.literal(1),
  origin: v.string(),
  /** For each step that was judged, the path that it was for. */
  tried: v.array(v.string()),
  /** The paths that were not gone to or not judged. `detail` names the request that was refused. */
  skipped: v.array(
    v.object({
      reason: v.picklist(["method", "origin", "harmful", "excluded", "refused", "used-up"]),
      path: v.string(),
      detail: v.optional(v.string()),
    }),
  ),
  warnings: v.array(v.string()),
  /** A walk did not come to its end. */
  isUnfinished: v.optional(v.boolean()),
  /** Findings that share any of their `causes` are one bug. `session` is the name of the attachment that shows it. */
  findings: v.array(
    v.object({ finding, causes: v.array(v.string()), route: v.string(), session: v.optional(v.string()) }),
  ),
});

type Stored = v.InferOutput<typeof schema>;

export interface Met extends Omit<Stored["findings"][number], "finding"> {
  finding: ReportedFinding;
}

export interface BackRecord extends Omit<Stored, "findings"> {
  findings: Met[];
}

/** A blob report can come from another machine, and another version. */
export function parseRecord(json: unknown): BackRecord {
  const parsed = v.safeParse(schema, json);
  if (!parsed.success) throw new Error("It is damaged, or from another version of Navscope.");
  const findings = parsed.output.findings.map((met) => ({ ...met, finding: withRoute(met.finding) }));
  return { ...parsed.output, findings } as unknown as BackRecord;
}
