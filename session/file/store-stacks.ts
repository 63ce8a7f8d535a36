import { Diagnoser } from "../findings/diagnoser.ts";
import { partsOf } from "../findings/group.ts";
import type { Model } from "../model/model.ts";
import type { KnownStacks, StoredStacks } from "../stacks/known-stacks.ts";
import { stacksOf } from "../stacks/mapper.ts";

/** What a file carries of a session's source maps. Of the app's code, that is only the lines that its findings show. */
export function storeStacks(model: Model, known: KnownStacks): StoredStacks {
  if (known.size === 0) return {};
  const { findings } = new Diagnoser(model, { resolveStack: known.resolve });
  const quoted = new Set(findings.flatMap(partsOf).flatMap(({ code, via }) => [code, via?.at(-1)?.code]));
  return known.store(stacksOf(model.events), ({ code }) => quoted.has(code));
}
