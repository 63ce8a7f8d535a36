import type { View } from "../../session/events/schema.ts";
import type { Finding } from "../../session/findings/finding.ts";
import { ruleOf } from "../../session/rules/list.ts";
import { shows } from "../../session/views/compare.ts";
import { visit, type AuditStep } from "../../drive/step.ts";
import type { Host } from "../walk/host.ts";
import type { Reproduction } from "./reproduce.ts";
import { retake } from "./retake.ts";

const RELOAD: AuditStep = { action: { kind: "reload" } };

/** `doubtful`: it stays an `info`. */
export type Outcome = "bug" | "explained" | "doubtful";

/** Which of the two views of a finding a third one is like. */
function sideOf({ facts: { missing, quote } }: Finding, view: View): "expected" | "actual" | "neither" {
  const has = (text: string): boolean => shows(view, text) || Boolean(view.marks?.some(({ name }) => name === text));
  const asExpected = [missing !== undefined && has(missing), quote !== undefined && !has(quote)].filter(Boolean).length;
  const sides = [missing, quote].filter((text) => text !== undefined).length;
  return asExpected === sides ? "expected" : asExpected === 0 ? "actual" : "neither";
}

/** `loads` are two loads of the finding's URL, in a tab that has taken its other steps. */
export function conclude(finding: Finding, loads: [View, View]): Outcome {
  const [first, second] = loads.map((view) => sideOf(finding, view));
  if (first !== second || first === "neither") return "explained";
  // What a load shows too is the app's data, and no fault of Back.
  const { missing, count = 0 } = finding.facts;
  // Text that is only added loses the user nothing.
  if (finding.law === "return") return first === "actual" ? "explained" : missing === undefined ? "doubtful" : "bug";
  return first === "expected" ? "explained" : missing !== undefined && count > 1 ? "bug" : "doubtful";
}

/** Settles a difference that no rule has named: takes its steps with a load in place of the last one, and loads again. */
export async function experiment(
  host: Host,
  { finding, steps, device }: Reproduction,
  signal: AbortSignal,
): Promise<Outcome | undefined> {
  if (!ruleOf(finding.rule)?.isFallback) return undefined;
  if (finding.variant !== "text" && finding.variant !== "mark") return "doubtful";
  const load = finding.law === "return" ? visit(finding.facts.url) : RELOAD;
  const { halt, model } = await retake(host, { steps: [...steps.slice(0, -1), load, RELOAD], device }, { signal });
  const at = model.navigations.findLastIndex(({ type }) => type === "reload");
  const [first, second] = [model.navigations.slice(0, at), model.navigations].map(
    (all) => all.findLast(({ view }) => view)?.view,
  );
  return halt || !first || !second || first === second ? "doubtful" : conclude(finding, [first, second]);
}
