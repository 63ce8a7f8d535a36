import { isNamedForItsUse } from "./identify.ts";
import { newTally, type Draft, type Tally, type Task } from "./task.ts";

/** Gives tasks that have something in common the same tally. */
export class Tallies {
  readonly #byName = new Map<string, Tally>();

  hasSort(sort: string): boolean {
    return this.#byName.has(`sort ${sort}`);
  }

  for({ place, probe, menu, sort, kin, family }: Draft): Pick<Task, "ofOpener" | "ofSort" | "ofKin" | "ofFamily"> {
    return {
      ofOpener: menu && place.opener && probe.kind === "use" ? this.#named(`opener ${place.opener}`) : undefined,
      ofSort: this.#named(`sort ${sort}`),
      ofKin: this.#named(`kin ${kin}`),
      ofFamily: this.#named(`family ${family}`),
    };
  }

  #named(name: string): Tally {
    const tally = this.#byName.get(name) ?? newTally();
    this.#byName.set(name, tally);
    return tally;
  }
}

/** Those that a task counts in. Later siblings say little about their sort, since the first has taken what there was to find. */
export function talliesOf({ isFirst, menu, probe, ofSort, ofKin, ofFamily, ofOpener }: Task): Tally[] {
  if (ofOpener) return [ofSort, ofKin, ofFamily, ofOpener];
  if (isFirst || menu) return [ofSort, ofKin, ofFamily];
  return probe.kind === "use" && isNamedForItsUse(probe.control) && !probe.control.inRow
    ? [ofKin, ofFamily]
    : [ofFamily];
}
