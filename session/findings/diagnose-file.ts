import type { SessionFile } from "../file-format.ts";
import { Model } from "../model/model.ts";
import { KnownStacks } from "../stacks/known-stacks.ts";
import { Diagnoser } from "./diagnoser.ts";
import type { Finding } from "./finding.ts";

export const diagnoserOf = (file: SessionFile, model = new Model(file.events)): Diagnoser =>
  new Diagnoser(model, { resolveStack: new KnownStacks(file).resolve });

/** The findings of a session file, with the source lines that it carries. Pass its model if that is already built. */
export const diagnoseFile = (file: SessionFile, model?: Model): Finding[] => diagnoserOf(file, model).findings;
