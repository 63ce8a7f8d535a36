import { pathOf } from "../urls.ts";
import { TOP_LANE, type JointHistory } from "./joint-history.ts";

/** What pressing Back will do, in a sentence. */
export function explainBack(joint: JointHistory): string {
  const { steps, index } = joint;
  const here = joint.cellAt(TOP_LANE, index)?.url;
  let target = index - 1;
  while (target >= 0 && joint.cellAt(TOP_LANE, target)?.url === here) target--;
  const wasted = steps.slice(target + 2, index + 1);
  const goal = target < 0 ? "to leave this page" : `to reach ${pathOf(joint.cellAt(TOP_LANE, target)?.url)}`;
  if (wasted.length === 0) return target < 0 ? "No earlier step is known." : `Back takes one press ${goal}.`;

  const inFrames = wasted.filter(({ cells }) => cells[0]?.lane !== TOP_LANE).length;
  const repeats = wasted.length - inFrames;
  const reasons = [
    inFrames > 0 && `${inFrames === 1 ? "1 step moves" : `${inFrames} steps move`} only an iframe`,
    repeats > 0 && `${repeats === 1 ? "1 step repeats" : `${repeats} steps repeat`} this URL`,
  ];
  return `Back takes ${wasted.length + 1} presses ${goal}: ${reasons.filter(Boolean).join(", and ")}.`;
}
