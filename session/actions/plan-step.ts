import { TOP_FRAME } from "../events/top-frame.ts";
import { TOP_LANE } from "../model/joint-history.ts";
import type { Model } from "../model/model.ts";
import type { Command } from "./commands.ts";

/** How to reach a step of the joint history, and which frame will see it happen. */
export function planStep({ joint, frames }: Model, target: number): { frame: string; command: Command } {
  const top = joint.cellAt(TOP_LANE, target);
  const between = joint.steps.slice(Math.min(target, joint.index) + 1, Math.max(target, joint.index) + 1);
  const inFrame = between.map(({ cells }) => cells[0]).find((cell) => cell?.lane !== TOP_LANE);
  // A key is surer than a count, but it cannot tell apart steps that differ only in an iframe, or reach another site.
  if (top && !inFrame && frames.get(TOP_FRAME)?.entries.some(({ key }) => key === top.key)) {
    return { frame: TOP_FRAME, command: { kind: "goTo", key: top.key } };
  }
  const mover =
    top === joint.cellAt(TOP_LANE, joint.index)
      ? joint.cellAt(inFrame?.lane ?? TOP_LANE, joint.index)?.frame
      : undefined;
  return {
    frame: mover && frames.get(mover)?.live ? mover : TOP_FRAME,
    command: { kind: "go", delta: target - joint.index },
  };
}
