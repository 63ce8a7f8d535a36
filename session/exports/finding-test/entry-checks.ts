import { place } from "../../diagnoses/wording.ts";
import type { Navigation } from "../../model/types.ts";
import type { Check, Evidence, WriteCheck } from "./evidence.ts";

/** Compares the entries from before a step with those at the end. */
function compare({ scope }: Evidence, step: number, title: string, ...assertions: string[]): Check {
  return {
    title,
    before: { step, lines: [`const before = await historyOf(${scope});`] },
    lines: [`const after = await historyOf(${scope});`, ...assertions],
  };
}

const added = (comparison: string): string => `expect(after.index - before.index, "entries added").${comparison};`;

/** Allows the pushes of the last step that are not to blame. The first page load counts as one. */
function allowOthers(evidence: Evidence, title: string, blamed: Navigation[]): Check {
  const { model, culprit, stepOf } = evidence;
  const step = stepOf(blamed[0]);
  const isFair = (one: Navigation): boolean =>
    one.frame === culprit.frame && one.to !== undefined && stepOf(one) === step && !blamed.includes(one);
  const fair = model.navigations.filter(isFair);
  const moves = fair.map(({ type, delta, from }) => (type === "push" || !from ? 1 : (delta ?? 0)));
  return compare(evidence, step, title, added(`toBeLessThanOrEqual(${moves.reduce((sum, one) => sum + one, 0)})`));
}

const traversalIn = ({ proof, stepOf }: Evidence): number => stepOf(proof.find(({ type }) => type === "traverse"));

/** For the rules about which entries a tab has. */
export const entryChecks: Record<string, WriteCheck> = {
  "duplicate-entry": (evidence) =>
    compare(
      evidence,
      evidence.stepOf(evidence.culprit),
      `${place(evidence.culprit.url)} enters the history once`,
      "const isNew = (key: string) => !before.entries.some((entry) => entry.key === key);",
      "const repeats = after.entries.filter(({ key, url }, at) => isNew(key) && url === after.entries[at - 1]?.url);",
      'expect(repeats.map(({ url }) => url), "new entries with the URL of the one before").toEqual([]);',
    ),

  "back-trap": (evidence) =>
    compare(
      evidence,
      traversalIn(evidence),
      `Back gets out of ${place(evidence.culprit.url)}`,
      'expect(after.index, "the place in history after Back").toBeLessThan(before.index);',
    ),

  "blocker-desync": (evidence) =>
    compare(
      evidence,
      traversalIn(evidence),
      "a blocked Back leaves the history as it was",
      'expect(after, "the history after the blocked traversal").toEqual(before);',
    ),

  "forward-lost": (evidence) =>
    compare(
      evidence,
      traversalIn(evidence),
      "Forward still works after Back",
      "const [keys, keysBefore] = [after, before].map(({ entries }) => entries.map(({ key }) => key));",
      'expect(keys, "the entries after the traversal").toEqual(keysBefore);',
    ),

  "iframe-entry": (evidence) =>
    compare(
      { ...evidence, scope: "page" },
      evidence.stepOf(evidence.proof[0]),
      "a frame adds no entry to the tab's history",
      "const [others, othersBefore] = [after, before].map(({ tabLength, entries }) => tabLength - entries.length);",
      `expect(others, "entries that are not the page's own").toBeLessThanOrEqual(othersBefore!);`,
    ),

  "entry-spam": (evidence) =>
    compare(
      evidence,
      evidence.stepOf(evidence.proof[0]),
      "one act makes one entry at most",
      added("toBeLessThanOrEqual(1)"),
    ),

  "missing-entry": (evidence) =>
    compare(evidence, evidence.steps.length - 1, "a link to a new page makes an entry", added("toBeGreaterThan(0)")),

  "close-pushes": (evidence) => allowOthers(evidence, "closing makes no entry", [evidence.culprit]),

  "skippable-entry": (evidence) =>
    allowOthers(evidence, `${place(evidence.culprit.url)} is not pushed before the user acts`, evidence.proof),
};
