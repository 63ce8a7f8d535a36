import type { SessionFile } from "../file/format.ts";
import { Model } from "../model/model.ts";
import { parseStack } from "../stacks/parse.ts";
import { Diagnoser } from "./diagnoser.ts";
import type { Finding } from "./finding.ts";

/** The findings of a session file, with the source lines that it carries. Pass its model if that is already built. */
export function diagnoseFile({ events, stacks = {} }: SessionFile, model = new Model(events)): Finding[] {
  return new Diagnoser(model, {
    resolveStack: (stack) => (Object.hasOwn(stacks, stack) ? stacks[stack] : undefined) ?? parseStack(stack),
  }).findings;
}
