import { TOP_FRAME } from "../events/top-frame.ts";
import { currentEntry } from "./frames.ts";
import type { Entry, Frame, Navigation } from "../history.ts";

/** Both Chromium and Firefox keep this many steps. */
const STEPS = 50;
const BRANCHES_PER_STEP = 8;

/** A frame's entry, from the step that it begins at until that frame's next one. */
export interface Cell {
  /** The frame's place in the page, which outlasts a reload as its id does not. */
  lane: string;
  frame: string;
  key: string;
  url: string | null;
  /** The same object for entries that share a document. */
  document: object;
}

/** One press of Back or Forward. */
export interface JointEntry {
  /** The first is the entry whose push made the step. Any more are of frames that loaded during it. */
  cells: Cell[];
  navigation?: Navigation;
  /** Runs of steps that lay ahead of this one until a push pruned them, newest first. */
  branches: JointEntry[][];
  /** How many steps were in older branches, which are not kept. */
  forgotten?: number;
}

export const TOP_LANE = "";
const laneOf = (frame: Frame): string => (frame.id === TOP_FRAME ? TOP_LANE : frame.path.join(".") || frame.id);

/** The tab's history across all frames and sites, which no API shows, pieced together from what each frame did. */
export class JointHistory {
  readonly steps: JointEntry[] = [];
  index = -1;

  /** What a frame shows at a step. A page's frames end where the page does. */
  cellAt(lane: string, index: number): Cell | undefined {
    const page = lane === TOP_LANE ? undefined : this.cellAt(TOP_LANE, index)?.document;
    for (let at = index; at >= 0; at--) {
      const cell = this.steps[at]?.cells.findLast((other) => other.lane === lane);
      if (cell) return lane === TOP_LANE || this.cellAt(TOP_LANE, at)?.document === page ? cell : undefined;
    }
    return undefined;
  }

  /** The keys of the entries that frames have to move to, if the tab goes to the entry with `key`, or else by `delta`. */
  keysReached({ key, delta = 0 }: { key?: string; delta?: number }): string[] {
    const found = this.#find(key);
    const target = found ? this.#nearestStep(found) : this.index + delta;
    if (!this.steps[target] || (key !== undefined && !found)) return [];
    const lanes = new Set(this.steps.flatMap(({ cells }) => cells.map(({ lane }) => lane)));
    return Array.from(lanes).flatMap((lane) => {
      const cell = this.cellAt(lane, target);
      return cell && cell !== this.cellAt(lane, this.index) ? cell.key : [];
    });
  }

  /** Returns how many steps a traversal moved, where that is known. `first` is for a frame's first document. */
  commit(navigation: Navigation, frame: Frame, first: boolean): number | undefined {
    const { type, from, to, crossDocument } = navigation;
    if (!to || type === "update") return undefined;
    if (type === "traverse" || first) {
      const before = this.index;
      const known = this.#find(to.key) !== undefined;
      if (known && !crossDocument && !first) this.#moveTo(frame, to);
      else this.sync(frame, type === "traverse");
      return known ? this.index - before : undefined;
    }
    const lane = laneOf(frame);
    const document = (crossDocument && type !== "reload" ? undefined : this.cellAt(lane, this.index)?.document) ?? {};
    const cell = { lane, frame: frame.id, key: to.key, url: to.url, document };
    if (type === "push") this.#push({ cells: [cell], navigation, branches: [] });
    else Object.assign(this.#find(from?.key)?.cell ?? {}, cell);
    if (crossDocument) this.sync(frame, false);
    return undefined;
  }

  /** Moves to a frame's current entry, adding those of its entries that were made before the recording began. */
  sync(frame: Frame, wentBack: boolean): void {
    const current = currentEntry(frame);
    if (!current) return;
    const lane = laneOf(frame);
    const own = this.#find(current.key)?.cell.document ?? {};
    const cellOf = ({ key, url, sameDocument }: Entry): Cell => ({
      lane,
      frame: frame.id,
      key,
      url,
      document: sameDocument ? own : {},
    });
    if (lane === TOP_LANE) {
      this.#seed(frame, cellOf, wentBack);
    } else if (!this.#find(current.key)) {
      this.steps[this.index]?.cells.push(cellOf(current));
    }

    this.#moveTo(frame, current);
  }

  #moveTo(frame: Frame, current: Entry): void {
    const found = this.#find(current.key);
    if (!found) return;
    Object.assign(found.cell, { frame: frame.id, url: current.url });
    this.index = this.#nearestStep(found);
  }

  /** A frame keeps its entry through other frames' steps, and a traversal goes to the nearest of those. */
  #nearestStep({ cell, index }: { cell: Cell; index: number }): number {
    const next = this.steps.findIndex(({ cells }, at) => at > index && cells.some(({ lane }) => lane === cell.lane));
    return Math.max(index, Math.min(this.index, (next < 0 ? this.steps.length : next) - 1));
  }

  #seed(frame: Frame, cellOf: (entry: Entry) => Cell, wentBack: boolean): void {
    // Firefox lists entries that it has evicted.
    const entries = frame.entries.slice(-Math.max(frame.historyLength, frame.entries.length - frame.index));
    const anchor = entries.map(({ key }) => this.#find(key)).find(Boolean);
    let at = anchor?.index ?? (wentBack ? 0 : this.steps.length);
    for (const entry of entries) {
      const known = this.#find(entry.key);
      if (!known) this.steps.splice(at, 0, { cells: [cellOf(entry)], branches: [] });
      if (!known && at <= this.index) this.index++;
      at = (known?.index ?? at) + 1;
    }
    // Evictions that were not seen.
    this.index = Math.max(0, this.index - this.steps.splice(0, this.steps.length - STEPS).length);
  }

  #push(step: JointEntry): void {
    const pruned = this.steps.splice(this.index + 1);
    const fork = this.steps[this.index];
    if (fork && pruned.length > 0 && fork.branches.unshift(pruned) > BRANCHES_PER_STEP)
      fork.forgotten = (fork.forgotten ?? 0) + (fork.branches.pop()?.length ?? 0);
    this.steps.push(step);
    while (this.steps.length > STEPS) {
      const [evicted, next] = [this.steps.shift(), this.steps[0]];
      // Frames that it had and that the next step does not change are still there.
      const kept = evicted?.cells.filter(({ lane }) => !next?.cells.some((cell) => cell.lane === lane)) ?? [];
      const top = next?.cells.find(({ lane }) => lane === TOP_LANE);
      if (!top || evicted?.cells.some(({ document }) => document === top.document)) next?.cells.push(...kept);
    }
    this.index = this.steps.length - 1;
  }

  #find(key: string | undefined): { cell: Cell; index: number } | undefined {
    for (let index = this.steps.length - 1; index >= 0; index--) {
      const cell = this.steps[index]?.cells.find((other) => other.key === key);
      if (cell) return { cell, index };
    }
    return undefined;
  }
}
