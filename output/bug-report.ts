import { writeFindingTest, type TestSetting } from "./finding-test/write.ts";
import type { SessionFile } from "../session/file-format.ts";
import { diagnoseFile } from "../session/diagnoses/diagnose-file.ts";
import type { Finding } from "../session/diagnoses/finding.ts";
import { gatherEvidence } from "./finding-test/evidence.ts";
import { Model } from "../session/model/model.ts";
import { findOpening } from "../session/replay/opening.ts";
import { KnownStacks } from "../session/stacks/known-stacks.ts";
import { readSteps } from "../audit/prove/recorded-steps.ts";
import { asRecorded, type Reproduction } from "../audit/prove/reproduce.ts";
import { findSuspects, firstProofOf, type Suspect } from "../audit/walk/suspects.ts";
import { describeSteps } from "../audit/walk/step.ts";
import type { Exhibit } from "./reports/audit-report.ts";

/** A finding with all that someone needs to fix it. It holds no secret that its file does not. */
export interface BugReport {
  finding: Finding;
  steps: string[];
  test: string;
  file: SessionFile;
  /** From an audit, for its report. Pictures are not redacted. */
  illustration?: Pick<Exhibit, "route" | "pictures" | "tall">;
}

export type PartialBugReport = Partial<BugReport> & Pick<BugReport, "finding">;

function report(suspect: Suspect, model: Model, file: SessionFile, setting: TestSetting): BugReport {
  const { steps } = gatherEvidence(suspect, model);
  return {
    finding: suspect.finding,
    steps: describeSteps(steps, setting.origin, suspect.device),
    test: writeFindingTest(suspect, model, { redactions: file.redactions, ...setting }),
    file,
  };
}

export function reportReproduction(found: Reproduction & { route?: string }, setting: TestSetting): BugReport {
  const { file, route, pictures, device } = found;
  const steps = found.steps.map((step, at) => asRecorded(step, found.steps[at + 1]?.from, file));
  const illustration = { route, pictures, tall: device?.touch };
  return { ...report({ ...found, steps }, new Model(file.events), file, setting), illustration };
}

/**
 * For a finding of a session that a person recorded, with their steps up to where it first showed. It has no steps and
 * no test if those are not all in the file.
 */
export function reportRecorded(file: SessionFile, finding: Finding): PartialBugReport {
  const recorded = new Model(file.events);
  const isIt = (other: Finding): boolean => firstProofOf(other) === firstProofOf(finding);
  const bare = (): PartialBugReport => {
    const redacted = diagnoseFile(file, recorded).find(isIt);
    if (!redacted) throw new Error("The log no longer has this finding.");
    return { finding: redacted };
  };
  if (!findOpening(recorded)) return bare();
  const { origin, model, steps, covered } = readSteps(recorded);
  const suspect = findSuspects(model.events, steps, new KnownStacks(file).resolve).find((one) => isIt(one.finding));
  return suspect?.finding.navigations.every((id) => covered.has(id))
    ? report(suspect, model, file, { origin })
    : bare();
}
