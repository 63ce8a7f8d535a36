import type { RouteCoverage } from "../../coverage.ts";
import { hash } from "../site/identify.ts";
import { pageOfState, type PageState } from "../site/page-state.ts";
import type { Task } from "./task.ts";

/** What a later run needs in order to go on where this one has stopped. */
export interface Progress {
  /** The hashes of the keys of the tasks that need not be done again. */
  done: number[];
  /** The URLs of the pages that have tasks left. */
  open: string[];
  /** As `Coverage` has them, over all runs. */
  routes: RouteCoverage[];
  pages: string[];
}

/** The tasks that have brought out a state within its page, such as a dialog. A URL does not bring that back. */
const openersOf = ({ by, from, madeBy }: PageState): string[] =>
  by === "within" && from && madeBy ? [madeBy, ...openersOf(from)] : [];

/** What is done, less what has to be done again to reach the tasks that are left. */
export function summarizeWork(done: ReadonlySet<number>, waiting: readonly Task[]): Pick<Progress, "done" | "open"> {
  const left = waiting.filter(({ probe, repeats }) => !repeats && !("actions" in probe));
  const again = new Set(left.flatMap(({ place }) => openersOf(place).map(hash)));
  return {
    done: Array.from(done).filter((key) => !again.has(key)),
    open: Array.from(new Set(left.map(({ place }) => pageOfState(place).url))),
  };
}
