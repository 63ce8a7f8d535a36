import { stepOf, type Suspect } from "../../audit/walk/suspects.ts";
import type { TakenStep } from "../../drive/step.ts";
import type { Finding } from "../../session/findings/finding.ts";
import { ruleOf } from "../../session/rules/list.ts";
import { proofOf, type Proof } from "../../session/rules/support/expectation.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import type { Model } from "../../session/model/model.ts";
import type { Navigation } from "../../session/history.ts";

/** What a rule's check is written from. */
export interface Evidence extends Proof<Finding> {
  model: Model;
  /** They end with the one after which the bug can be seen. */
  steps: TakenStep[];
  /** The code for the page, or for the frame that the bug is in. */
  scope: string;
  stepOf(navigation: Navigation | undefined): number;
  /** The step that left the entry that the culprit returns to. */
  leaving: number;
}

/** The right behaviour, as code. */
export interface Check {
  /** What to note before the step with this index. */
  before?: { step: number; lines: string[] };
  /** What to assert after the last step. */
  lines: string[];
}

/** For each kind of expectation, what writes its check. */
export type CheckWriters<Kinds extends { kind: string }> = {
  [Kind in Kinds["kind"]]: (evidence: Evidence, expectation: Kinds & { kind: Kind }) => Check;
};

export function gatherEvidence({ finding, steps }: Pick<Suspect, "finding" | "steps">, model: Model): Evidence {
  const proof = proofOf(finding, model);
  const { culprit } = proof;
  const indexOf = (navigation: Navigation | undefined): number => Math.max(0, stepOf(model, steps, navigation?.id));
  // A link that makes no entry has no navigation to go by.
  const makesNoEntry = ruleOf(finding.rule)?.expects(proof).kind === "new-entry";
  const clicked = steps.findLastIndex(
    ({ action }) => makesNoEntry && "element" in action && action.element.selector === finding.element?.selector,
  );
  const key = culprit.to?.key;
  const leftBy = model.navigations.findLast(
    ({ start, from, to, frame }) =>
      start < culprit.start && frame === culprit.frame && from?.key === key && to !== undefined && to.key !== key,
  );
  const path = culprit.frame === TOP_FRAME ? [] : (model.frames.get(culprit.frame)?.path ?? []);
  const children = path.map((at) => `.childFrames()[${Math.trunc(at)}]!`).join("");
  return {
    ...proof,
    model,
    steps: steps.slice(0, Math.max(indexOf(culprit), clicked) + 1),
    scope: children ? `page.mainFrame()${children}` : "page",
    stepOf: indexOf,
    leaving: leftBy ? indexOf(leftBy) : Math.max(0, indexOf(culprit) - 1),
  };
}
