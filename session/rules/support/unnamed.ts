import { linesOn, type Difference } from "../../laws/difference.ts";
import type { Judgement } from "../../laws/judge.ts";
import { bestLine } from "../../views/compare.ts";
import type { Proof, ViewExpectation } from "./expectation.ts";
import type { Facts } from "./facts.ts";
import type { Violation } from "./judge-arrivals.ts";
import type { NamePage, Variant } from "./rule.ts";
import { arrivalOf, quoted } from "./wording.ts";

/** What the user notices first comes first. */
const FACETS: Difference["facet"][] = ["status", "overlay", "text", "field", "mark", "title", "scroll"];

function sideBySide({ missing, quote }: Facts): string {
  if (missing === undefined) return `shows ${quoted(quote)}, which it did not before`;
  return quote === undefined
    ? `no longer shows ${quoted(missing)}`
    : `shows ${quoted(quote)} in place of ${quoted(missing)}`;
}

const EFFECTS: Record<Difference["facet"], (facts: Facts) => string> = {
  status: ({ expected, actual }) => `has the status ${actual} in place of ${expected}`,
  overlay: ({ quote }) => `is covered by ${quote ? quoted(quote) : "an overlay"}`,
  text: sideBySide,
  field: ({ control }) => `has ${control ? quoted(control) : "a control"} in another state than before`,
  mark: (facts) => `has another selection or picture: it ${sideBySide(facts)}`,
  title: ({ expected, actual }) => `has the title ${quoted(String(actual))} in place of ${quoted(String(expected))}`,
  scroll: ({ expected, actual }) => `is scrolled to ${actual} px in place of ${expected} px`,
};

/** The variants of a rule that reports what a law has found and no other rule has named: one for each facet. */
export const unnamedVariants = (subject: (facts: Facts, page: NamePage) => string): Record<string, Variant> =>
  Object.fromEntries(
    FACETS.map((facet) => [
      facet,
      { message: (facts: Facts, page: NamePage) => `${subject(facts, page)} ${EFFECTS[facet](facts)}.` },
    ]),
  );

function factsOf(first: Difference, { differences, expected, actual }: Judgement): Partial<Facts> {
  if (first.facet === "field") return { control: first.name };
  if (!("side" in first)) return { expected: first.expected, actual: first.actual };
  if (first.facet === "text")
    return {
      missing: bestLine(linesOn("lost", differences), expected),
      quote: bestLine(linesOn("new", differences), actual),
    };
  const [missing, quote] = ["lost", "new"].map(
    (side) => differences.find((one) => one.facet === first.facet && one.side === side)?.name,
  );
  return { missing, quote };
}

export function describeUnnamed(judgement: Judgement | undefined): Violation | undefined {
  const [first] = FACETS.flatMap((facet) => judgement?.differences.find((one) => one.facet === facet) ?? []);
  if (!judgement || !first) return undefined;
  const { visit, expected, actual, differences } = judgement;
  return {
    variant: first.facet,
    facts: { ...arrivalOf(visit), ...factsOf(first, judgement), count: differences.length },
    views: [expected, actual],
    stack: "",
  };
}

const EXPECTATIONS = {
  field: "same-controls",
  title: "same-title",
  scroll: "same-offset",
  overlay: "uncovered",
} as const;

export function expectationOfUnnamed({ finding: { variant }, expected, actual }: Proof): ViewExpectation {
  const mark = variant === "mark" && (actual?.marks?.[0] ?? expected?.marks?.[0]);
  if (mark) return { kind: "mark-gone", mark };
  return { kind: variant in EXPECTATIONS ? EXPECTATIONS[variant as keyof typeof EXPECTATIONS] : "same-lines" };
}
