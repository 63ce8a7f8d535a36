import { parseInstruction, stepNames, type Instruction } from "./instruction.ts";
import type { JourneyNode } from "./node.ts";
import { walk } from "./walk.ts";

/** A step to play. `trail` is the nodes that it is in, from the root, and then its own. */
export interface Cue {
  instruction: Instruction;
  trail: readonly JourneyNode[];
}

/** A fault in the journey itself, and not in the app. `cause` is what its code threw, if it did. */
export class JourneyFault extends Error {
  readonly trail: readonly JourneyNode[];

  constructor(message: string, trail: readonly JourneyNode[], options?: ErrorOptions) {
    super(message, options);
    this.trail = trail;
  }
}

export const messageOf = (thrown: unknown): string => (thrown instanceof Error ? thrown.message : String(thrown));

/** The steps in a tree, each checked as its turn comes. Throws a `JourneyFault`. */
export async function* cuesOf(root: JourneyNode): AsyncGenerator<Cue> {
  for await (const { outcome, trail: around } of walk(root, true)) {
    if (outcome.status === "rejected")
      throw new JourneyFault(messageOf(outcome.reason), around, { cause: outcome.reason });
    const node = outcome.value;
    const trail = [...around, node];
    let instruction: Instruction | undefined;
    try {
      instruction = parseInstruction(node);
    } catch (error) {
      throw new JourneyFault(messageOf(error), trail);
    }
    if (instruction) yield { instruction, trail };
    else if (node.content.render() === undefined)
      throw new JourneyFault(`<${node.name}> is not a step. Use one of ${stepNames.join(", ")}.`, trail);
  }
}
