import { JourneyFault, messageOf, type Cue } from "../../session/journey/cues.ts";
import { describeInstruction } from "../../session/journey/instruction.ts";
import type { Failure } from "../../drive/journey/journey-plan.ts";
import type { JourneyNode } from "../../session/journey/node.ts";
import { plainLine } from "../../session/plain-text.ts";
import { at, describePlace, excerptAt, placeOfError, placeOfNode, type CodePosition } from "./locate.ts";

const SHOWN_ROWS = 12;

export const placeOfTrail = (trail: readonly JourneyNode[]): CodePosition | undefined =>
  trail.map(placeOfNode).findLast(Boolean);

/** The components that a step is in, innermost first, since one line of a component may be played from many places. */
function describeCallers(trail: readonly JourneyNode[]): string[] {
  return trail.toReversed().flatMap((node) => {
    const place = node.kind === "navscope.component" && node.name !== "Fragment" && placeOfNode(node);
    return place ? `  in <${node.name}> at ${describePlace(place)}` : [];
  });
}

function list(title: string, rows: string[]): string[] {
  const shown = rows.length > SHOWN_ROWS ? ["…", ...rows.slice(-SHOWN_ROWS)] : rows;
  return rows.length === 0 ? [] : ["", `  ${title}`, ...shown.map((row) => `  ${row}`)];
}

export function describeFailure({ cue, reason, navigations, entries }: Failure): string[] {
  const place = placeOfTrail(cue.trail);
  return [
    `Failed${place ? ` at ${describePlace(place)}` : ""}: ${describeInstruction(cue.instruction)}`,
    reason,
    ...(place ? ["", ...excerptAt(place)] : []),
    ...describeCallers(cue.trail),
    ...list(
      "Latest navigations",
      navigations.map((row) => `  ${row}`),
    ),
    ...list("Entries", entries),
  ].map(plainLine);
}

/** One line on an error that no step or component led to. */
export const describeThrown = (thrown: unknown): string => plainLine(at(placeOfError(thrown), messageOf(thrown)));

/** One line on what kept a journey from going on, which names the journey's own. */
export function describeProblem(problem: unknown, current: Cue | undefined): string {
  if (!(problem instanceof JourneyFault)) return plainLine(at(placeOfTrail(current?.trail ?? []), messageOf(problem)));
  const component = problem.trail.findLast(({ kind, name }) => kind === "navscope.component" && name !== "Fragment");
  const message =
    "cause" in problem && component?.name ? `In <${component.name}>: ${problem.message}` : problem.message;
  return plainLine(at(placeOfError(problem.cause) ?? placeOfTrail(problem.trail), message));
}
