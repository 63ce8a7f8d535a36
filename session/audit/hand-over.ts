import { writeFindingTest, type TestSetting } from "../exports/finding-test/write.ts";
import type { SessionFile } from "../file/format.ts";
import { diagnoseFile } from "../diagnoses/diagnose-file.ts";
import type { Finding } from "../diagnoses/finding.ts";
import { gatherEvidence } from "../exports/finding-test/evidence.ts";
import { Model } from "../model/model.ts";
import { findOpening } from "../replay/opening.ts";
import { KnownStacks } from "../stacks/known-stacks.ts";
import { readSteps } from "./recorded-steps.ts";
import { asRecorded, type Reproduction } from "./reproduce.ts";
import { findSightings, firstProofOf, type Sighting } from "./sightings.ts";
import { describeSteps } from "./step.ts";

/** A finding with all that someone needs to fix it. It holds no secret that its file does not. */
export interface HandOver {
  finding: Finding;
  steps: string[];
  test: string;
  file: SessionFile;
}

export type PartialHandOver = Partial<HandOver> & Pick<HandOver, "finding">;

function handOver(sighting: Sighting, model: Model, file: SessionFile, setting: TestSetting): HandOver {
  const { steps } = gatherEvidence(sighting, model);
  return {
    finding: sighting.finding,
    steps: describeSteps(steps, setting.origin),
    test: writeFindingTest(sighting, model, { redactions: file.redactions, ...setting }),
    file,
  };
}

export function handOverReproduction(found: Reproduction, setting: TestSetting): HandOver {
  const { file } = found;
  const steps = found.steps.map((step, at) => asRecorded(step, found.steps[at + 1]?.from, file));
  return handOver({ ...found, steps }, new Model(file.events), file, setting);
}

/**
 * For a finding of a session that a person recorded, with their steps up to where it first showed. It has no steps and
 * no test if those are not all in the file.
 */
export function handOverRecorded(file: SessionFile, finding: Finding): PartialHandOver {
  const recorded = new Model(file.events);
  const isIt = (other: Finding): boolean => firstProofOf(other) === firstProofOf(finding);
  const bare = (): PartialHandOver => {
    const redacted = diagnoseFile(file, recorded).find(isIt);
    if (!redacted) throw new Error("The log no longer has this finding.");
    return { finding: redacted };
  };
  if (!findOpening(recorded)) return bare();
  const { origin, model, steps, covered } = readSteps(recorded);
  const sighting = findSightings(model.events, steps, new KnownStacks(file).resolve).find((one) => isIt(one.finding));
  return sighting?.finding.navigations.every((id) => covered.has(id))
    ? handOver(sighting, model, file, { origin })
    : bare();
}
