import type { Task } from "./task.ts";

/** After this many siblings in a row have done the same, the rest are taken to be more of it. */
export const ALIKE = 3;

/** Whether others like this task's control have shown what it would do. */
export function isMoreOfTheSame({ probe, place, target, menu, statsBySiblings, statsByName }: Task): boolean {
  if (probe.kind !== "use") return false;
  const { inRow, guessed, floats } = probe.control;
  const isOfList = inRow || guessed || target !== undefined || (floats && !menu);
  const enough =
    statsBySiblings.route?.includes(":id") && statsBySiblings.route !== place.route.name && inRow ? 1 : ALIKE;
  // A control that leads to one page from anywhere is a menu's, though its markup does not say so.
  const isKnownItem =
    statsByName.repeats >= ALIKE &&
    !target &&
    statsByName.effect?.startsWith("1") &&
    statsByName.route !== place.route.name;
  return Boolean((isOfList && statsBySiblings.repeats >= enough) || isKnownItem);
}
