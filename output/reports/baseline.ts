import * as v from "valibot";
import { fingerprintOf } from "../../session/diagnoses/identity.ts";
import type { ReportedFinding } from "./reported.ts";

const frame = v.object({ url: v.string(), line: v.number(), column: v.number(), name: v.optional(v.string()) });
const baseline = v.object({
  findings: v.array(
    v.object({
      rule: v.string(),
      message: v.string(),
      source: v.optional(frame),
      code: v.optional(v.object({ firstLine: v.number(), lines: v.array(v.string()) })),
    }),
  ),
});

/** The fingerprints of the findings in what `--json` printed. Throws for anything else. */
export function parseBaseline(json: unknown): Set<string> {
  const parsed = v.safeParse(baseline, json);
  if (!parsed.success) throw new Error('It is not a baseline, which is the { "findings": [...] } that --json prints.');
  return new Set(parsed.output.findings.map(fingerprintOf));
}

export const markKnown = <Found extends ReportedFinding>(findings: Found[], known: ReadonlySet<string>): Found[] =>
  findings.map((finding) => (known.has(fingerprintOf(finding)) ? { ...finding, known: true } : finding));
