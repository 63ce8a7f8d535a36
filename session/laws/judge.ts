import type { View } from "../events/schema.ts";
import type { Comparison, Explanation } from "./comparison.ts";
import { listDifferences, type Difference } from "./difference.ts";
import { explanations } from "./explanations/list.ts";

export interface Judgement extends Comparison {
  /** What nothing explains. */
  differences: Difference[];
  explained: { by: Explanation; differences: Difference[] }[];
}

/** Several rules ask about each view. */
const latest = new WeakMap<View, { state: string; judgement: Judgement }>();

/** Lists every difference, and lets each explanation take those that it has evidence for. */
export function judge(comparison: Comparison): Judgement {
  const { law, expected, actual, visit } = comparison;
  const state = [law, expected.seq, visit.restedAt, visit.wroteAt, visit.requests.length].join();
  const known = latest.get(actual);
  if (known?.state === state) return known.judgement;

  const judgement: Judgement = { ...comparison, differences: listDifferences(expected, actual), explained: [] };
  for (const by of explanations) {
    const test = judgement.differences.length > 0 && by.explains(comparison);
    const taken = new Set(test === true ? judgement.differences : test ? judgement.differences.filter(test) : []);
    if (taken.size === 0) continue;
    judgement.explained.push({ by, differences: [...taken] });
    judgement.differences = judgement.differences.filter((difference) => !taken.has(difference));
  }
  latest.set(actual, { state, judgement });
  return judgement;
}
