import { writeFindingTest, type TestSetting } from "../exports/finding-test/write.ts";
import type { SessionFile } from "../file/format.ts";
import type { Finding } from "../diagnoses/finding.ts";
import { gatherEvidence } from "../exports/finding-test/evidence.ts";
import { Model } from "../model/model.ts";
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

/** For a finding of a session that a person recorded, with their steps up to where it first showed. */
export function handOverRecorded(file: SessionFile, finding: Finding): HandOver {
  const { origin, model, steps } = readSteps(new Model(file.events));
  const sighting = findSightings(model.events, steps, new KnownStacks(file).resolve).find(
    (one) => firstProofOf(one.finding) === firstProofOf(finding),
  );
  if (!sighting) throw new Error("The steps that led to this finding were not recorded.");
  return handOver(sighting, model, file, { origin });
}
