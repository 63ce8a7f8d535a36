import { plainLine } from "../../session/plain-text.ts";
import { describeStep } from "../../session/replay/describe.ts";
import type { Divergence } from "./step-checker.ts";
import type { ReplayPlan } from "../../session/replay/step.ts";

/** Wider than this, a column would wrap in a terminal, so the two sides go one above the other. */
const COLUMN_WIDTH = 56;
const SHOWN_ROWS = 60;

/** Two lists as columns, with `≠` before each row that differs. */
export function sideBySide(title: string, expected: string[], actual: string[]): string[] {
  const [left, right] = [expected, actual].map((lines) =>
    lines.length === 0 ? ["(none)"] : lines.slice(0, SHOWN_ROWS).map(plainLine),
  ) as [string[], string[]];
  const heads = [`Expected ${title}`, `Actual ${title}`] as const;
  const width = Math.max(heads[0].length, ...left.map((line) => line.length));
  const mark = (at: number): string => (left[at] === right[at] ? " " : "≠");
  if (width > COLUMN_WIDTH) {
    return [left, right].flatMap((lines, side) => [
      `  ${heads[side]}`,
      ...lines.map((line, at) => `${mark(at)}   ${line}`),
    ]);
  }
  const rows = Array.from({ length: Math.max(left.length, right.length) }, (_, at) =>
    `${mark(at)} ${(left[at] ?? "").padEnd(width)}   ${right[at] ?? ""}`.trimEnd(),
  );
  return [`  ${heads[0].padEnd(width)}   ${heads[1]}`, ...rows];
}

export function describeDivergence({ step, reason, expected, actual }: Divergence, plan: ReplayPlan): string[] {
  const which = plan.steps[step];
  const entries = expected.entries.length > 0 ? ["", ...sideBySide("entries", expected.entries, actual.entries)] : [];
  return [
    plainLine(`Diverged at step ${step + 1} of ${plan.steps.length}: ${which ? describeStep(which, plan.origin) : ""}`),
    plainLine(reason),
    "",
    ...sideBySide("navigations", expected.navigations, actual.navigations),
    ...entries,
  ];
}
