import type { Frame } from "../../session/history.ts";
import { describeFrame } from "../../session/model/describe.ts";
import { TOP_LANE, type Cell, type JointHistory, type JointEntry } from "../../session/model/joint-history.ts";
import { parseUrl } from "../../session/urls.ts";

const BRANCH_ROWS = 12;
const LANES = 12;

/** Something that lasts over steps `from` to `to`, both included. */
export interface Run<Item> {
  item: Item;
  from: number;
  to: number;
}

export interface Lane {
  lane: string;
  entries: Run<Cell>[];
  documents: Run<object>[];
}

/** Pruned steps, drawn from column `from` on, and hanging `drop` rows below what they forked from. */
export interface Branch {
  steps: JointEntry[];
  from: number;
  row: number;
  drop: number;
  /** The step, of those that are left, that it hangs from in the end. */
  root: number;
}

function runsOf<Item>(items: (Item | undefined)[]): Run<Item>[] {
  const runs: Run<Item>[] = [];
  items.forEach((item, at) => {
    const last = runs.at(-1);
    if (item === undefined) return;
    if (last?.item === item && last.to === at - 1) last.to = at;
    else runs.push({ item, from: at, to: at });
  });
  return runs;
}

/** The top frame, then frames that made steps, then the rest as far as there is room. */
export function layOutLanes(joint: JointHistory): Lane[] {
  const makers = joint.steps.flatMap(({ cells }) => cells.slice(0, 1));
  const all = new Set([TOP_LANE, ...[...makers, ...joint.steps.flatMap(({ cells }) => cells)].map(({ lane }) => lane)]);
  return Array.from(all)
    .slice(0, LANES)
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    .map((lane) => {
      const cells = joint.steps.map((_, at) => joint.cellAt(lane, at));
      return { lane, entries: runsOf(cells), documents: runsOf(cells.map((cell) => cell?.document)) };
    });
}

/** Branches that do not overlap share a row. Later forks come first, so that no connecting line crosses a branch. */
export function layOutBranches(steps: JointEntry[]): Branch[] {
  const branches: Branch[] = [];
  function visit(line: JointEntry[], start: number, parentRow: number, root?: number): void {
    for (let at = line.length - 1; at >= 0; at--) {
      for (const pruned of line[at]?.branches ?? []) {
        const from = start + at + 1;
        const above = branches.filter(
          (other) => other.from < from + pruned.length && from < other.from + other.steps.length,
        );
        const row = 1 + Math.max(parentRow, ...above.map((other) => other.row));
        if (row >= BRANCH_ROWS) continue;
        branches.push({ steps: pruned, from, row, drop: row - parentRow, root: root ?? at });
        visit(pruned, from, row, root ?? at);
      }
    }
  }
  visit(steps, 0, -1);
  return branches;
}

const prunedIn = (steps: JointEntry[]): JointEntry[] =>
  steps.flatMap(({ branches }) => branches.flatMap((pruned) => [...pruned, ...prunedIn(pruned)]));

/** The pruned steps for which there is no row, and their count with those that are no longer kept. */
export function undrawnSteps(steps: JointEntry[]): { kept: JointEntry[]; count: number } {
  const drawn = new Set(layOutBranches(steps).flatMap((branch) => branch.steps));
  const pruned = prunedIn(steps);
  const kept = pruned.filter((step) => !drawn.has(step));
  return { kept, count: [...steps, ...pruned].reduce((sum, { forgotten = 0 }) => sum + forgotten, kept.length) };
}

export const laneName = ({ lane, entries }: Lane, frames: ReadonlyMap<string, Frame>): string =>
  lane === TOP_LANE ? "Page" : describeFrame(frames.get(entries.at(-1)?.item.frame ?? ""));

/** What to call one of a lane's documents. */
export const hostOf = (joint: JointHistory, { lane }: Lane, { from }: Run<object>): string =>
  parseUrl(joint.cellAt(lane, from)?.url)?.host || "document";
