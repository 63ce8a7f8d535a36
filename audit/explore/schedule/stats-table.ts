import { isNamedForItsUse } from "../site/identify.ts";
import { newStats, type Draft, type Stats, type Task } from "./task.ts";

/** Gives tasks that have something in common the same stats. */
export class StatsTable {
  readonly #byName: Map<string, Stats>;

  constructor(saved?: [string, Stats][]) {
    this.#byName = new Map(saved);
  }

  /** Those of which a task has ended. One that was cut short has not begun, as far as a later run goes. */
  save(): [string, Stats][] {
    return Array.from(this.#byName).flatMap(([name, stats]): [string, Stats][] =>
      stats.ended > 0 ? [[name, { ...stats, begun: stats.ended }]] : [],
    );
  }

  hasSort(sort: string): boolean {
    return this.#byName.has(`sort ${sort}`);
  }

  for({
    place,
    probe,
    menu,
    sort,
    nameKey,
    family,
  }: Draft): Pick<Task, "statsByOpener" | "statsByShape" | "statsByName" | "statsBySiblings"> {
    return {
      statsByOpener: menu && place.opener && probe.kind === "use" ? this.#named(`opener ${place.opener}`) : undefined,
      statsByShape: this.#named(`sort ${sort}`),
      statsByName: this.#named(`nameKey ${nameKey}`),
      statsBySiblings: this.#named(`family ${family}`),
    };
  }

  #named(name: string): Stats {
    const stats = this.#byName.get(name) ?? newStats();
    this.#byName.set(name, stats);
    return stats;
  }
}

/** Those that a task counts in. Later siblings say little about their sort, since the first has taken what there was to find. */
export function statsOf({
  isFirst,
  menu,
  probe,
  statsByShape,
  statsByName,
  statsBySiblings,
  statsByOpener,
}: Task): Stats[] {
  if (statsByOpener) return [statsByShape, statsByName, statsBySiblings, statsByOpener];
  if (isFirst || menu) return [statsByShape, statsByName, statsBySiblings];
  return probe.kind === "use" && isNamedForItsUse(probe.control) && !probe.control.inRow
    ? [statsByName, statsBySiblings]
    : [statsBySiblings];
}
