import type { TestCheck } from "../audit/walk/host.ts";
import { writeFindingTest, writeTestCheck, type TestSetting } from "./finding-test/write.ts";
import type { Redaction, SessionFile } from "../session/file-format.ts";
import { diagnoseFile } from "../session/findings/diagnose-file.ts";
import type { Finding } from "../session/findings/finding.ts";
import { gatherEvidence } from "./finding-test/evidence.ts";
import { Model } from "../session/model/model.ts";
import { findOpening } from "../session/replay/opening.ts";
import { KnownStacks } from "../session/stacks/known-stacks.ts";
import type { AuditOutcome } from "../audit/audit.ts";
import { stepsTo } from "../audit/reproduce/recorded-steps.ts";
import { asRecorded, type Reproduction } from "../audit/reproduce/reproduce.ts";
import { firstProofOf, type Suspect } from "../audit/walk/suspects.ts";
import { describeSteps, type TakenStep } from "../drive/step.ts";
import { Faults } from "../audit/walk/faults.ts";
import { withFailure } from "./reports/verdict.ts";
import { Redactor } from "./redactor.ts";
import type { Exhibit } from "./reports/audit-report.ts";

/** A finding with all that someone needs to fix it. It holds no secret that its file does not. */
export interface BugReport {
  finding: Finding;
  steps: string[];
  test: string;
  file: SessionFile;
  /** With its exact steps, so that they can be taken again. */
  suspect?: Suspect;
  /** From an audit, for its report. Pictures are not redacted. */
  illustration?: Pick<Exhibit, "route" | "pictures" | "tall">;
}

export type PartialBugReport = Partial<BugReport> & Pick<BugReport, "finding">;

function report(suspect: Suspect, model: Model, file: SessionFile, setting: TestSetting): BugReport {
  const { steps } = gatherEvidence(suspect, model);
  return {
    finding: suspect.finding,
    suspect,
    steps: describeSteps(steps, setting.origin, suspect.device),
    test: writeFindingTest(suspect, model, { redactions: file.redactions, ...setting }),
    file,
  };
}

const recordedSteps = ({ steps, file }: Reproduction): TakenStep[] =>
  steps.map((step, at) => asRecorded(step, steps[at + 1]?.from, file));

export const checkOf = (shown: Reproduction): TestCheck =>
  writeTestCheck({ ...shown, steps: recordedSteps(shown) }, new Model(shown.file.events));

export function reportReproduction(
  found: Reproduction & { route?: string },
  setting: TestSetting,
  redactor = new Redactor(),
): BugReport {
  const { file: recorded, route, pictures, ...suspect } = found;
  const steps = recordedSteps(found);
  // A start that redirects is in the steps, and nowhere in the recording.
  const [file, passed] = redactor.passWith(recorded, { suspect: { ...suspect, steps }, prelude: setting.prelude });
  const added = file.redactions?.slice(recorded.redactions?.length) ?? [];
  const withAdded = (own: readonly Redaction[] = []): Redaction[] => [...own, ...added];
  const prelude = passed.prelude && { ...passed.prelude, redactions: withAdded(passed.prelude.redactions) };
  const redactions = withAdded(setting.redactions ?? recorded.redactions);
  const illustration = { route: redactor.pass(route), pictures, tall: suspect.device?.touch };
  return { ...report(passed.suspect, new Model(file.events), file, { ...setting, prelude, redactions }), illustration };
}

export interface AuditResults extends Pick<AuditOutcome, "coverage" | "pictures" | "progress"> {
  origin: string;
  bugReports: BugReport[];
}

/** All that an audit hands over, once it has passed the redactor. */
export function reportAudit(
  { found, coverage, pictures, progress }: AuditOutcome,
  setting: TestSetting,
  redactor: Redactor,
): AuditResults {
  redactor.learn([coverage, found.map(({ steps }) => steps)]);
  const faults = new Faults();
  const bugReports = found.map((one): BugReport => {
    try {
      return reportReproduction(one, setting, redactor);
    } catch (error) {
      faults.add(error);
      const [file, { finding, steps }] = redactor.passWith(one.file, { finding: one.finding, steps: one.steps });
      return { finding, file, steps: describeSteps(steps, setting.origin), test: "" };
    }
  });
  const fault = faults.describe();
  return {
    bugReports,
    origin: setting.origin,
    progress: redactor.pass(progress),
    coverage: redactor.pass(fault ? withFailure(coverage, fault) : coverage),
    pictures: new Map(Array.from(pictures, ([route, picture]) => [redactor.pass(route), picture])),
  };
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
  const found = stepsTo(finding, recorded, new KnownStacks(file).resolve);
  return found ? report(found.suspect, found.model, file, { origin: found.origin }) : bare();
}
