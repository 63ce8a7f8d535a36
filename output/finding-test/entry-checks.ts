import type { EntryExpectation } from "../../session/rules/support/expectation.ts";
import type { Navigation } from "../../session/history.ts";
import type { Check, CheckWriters, Evidence } from "./evidence.ts";

/** Compares the entries from before a step with those at the end. */
function compare({ scope }: Evidence, step: number, ...assertions: string[]): Check {
  return {
    before: { step, lines: [`const before = await historyOf(${scope});`] },
    lines: [`const after = await historyOf(${scope});`, ...assertions],
  };
}

const asserting =
  (...assertions: string[]) =>
  (evidence: Evidence, { since }: { since: Navigation | undefined }): Check =>
    compare(evidence, evidence.stepOf(since), ...assertions);

const added = (comparison: string): string => `expect(after.index - before.index, "entries added").${comparison};`;

/** Allows the pushes of the last step that are not to blame. The first page load counts as one. */
function allowOthers(evidence: Evidence, { blamed }: { blamed: Navigation[] }): Check {
  const { model, culprit, stepOf } = evidence;
  const step = stepOf(blamed[0]);
  const isFair = (one: Navigation): boolean =>
    one.frame === culprit.frame && one.to !== undefined && stepOf(one) === step && !blamed.includes(one);
  const fair = model.navigations.filter(isFair);
  const moves = fair.map(({ type, delta, from }) => (type === "push" || !from ? 1 : (delta ?? 0)));
  return compare(evidence, step, added(`toBeLessThanOrEqual(${moves.reduce((sum, one) => sum + one, 0)})`));
}

export const entryChecks: CheckWriters<EntryExpectation> = {
  "no-repeated-entry": asserting(
    "const isNew = (key: string) => !before.entries.some((entry) => entry.key === key);",
    "const repeats = after.entries.filter(({ key, url }, at) => isNew(key) && url === after.entries[at - 1]?.url);",
    'expect(repeats.map(({ url }) => url), "new entries with the URL of the one before").toEqual([]);',
  ),
  "further-back": asserting('expect(after.index, "the place in history after Back").toBeLessThan(before.index);'),
  "same-history": asserting('expect(after, "the history after the blocked traversal").toEqual(before);'),
  "same-entries": asserting(
    "const lost = before.entries.filter(({ key }) => !after.entries.some((entry) => entry.key === key));",
    'expect(lost.map(({ url }) => url), "entries that the traversal has thrown away").toEqual([]);',
  ),
  "no-foreign-entry": (evidence, { since }) =>
    compare(
      { ...evidence, scope: "page" },
      evidence.stepOf(since),
      "const [others, othersBefore] = [after, before].map(({ tabLength, entries }) => tabLength - entries.length);",
      `expect(others, "entries that are not the page's own").toBeLessThanOrEqual(othersBefore!);`,
    ),
  "one-entry": asserting(added("toBeLessThanOrEqual(1)")),
  "one-step": (evidence, { since }) =>
    compare(
      { ...evidence, scope: "page" },
      evidence.stepOf(since),
      'expect(after.tabLength - before.tabLength, "entries added in all frames").toBeLessThanOrEqual(1);',
    ),
  "new-entry": (evidence) => compare(evidence, evidence.steps.length - 1, added("toBeGreaterThan(0)")),
  "not-pushed": allowOthers,
};
