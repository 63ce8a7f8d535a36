import type { SessionFile } from "../file-format.ts";
import { Model } from "../model/model.ts";
import { KnownStacks } from "../stacks/known-stacks.ts";
import { Diagnoser } from "./diagnoser.ts";
import type { Finding } from "./finding.ts";

/** The findings of a session file, with the source lines that it carries. Pass its model if that is already built. */
export const diagnoseFile = (file: SessionFile, model = new Model(file.events)): Finding[] =>
  new Diagnoser(model, { resolveStack: new KnownStacks(file).resolve }).findings;
