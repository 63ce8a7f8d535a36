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

/** One branch to a row. Later forks come first, so that no connecting line crosses a branch. */
export function layOutBranches(steps: JointEntry[]): Branch[] {
  const branches: Branch[] = [];
  function visit(line: JointEntry[], from: number, row: number, root?: number): void {
    for (let at = line.length - 1; at >= 0; at--) {
      for (const pruned of line[at]?.branches ?? []) {
        if (branches.length >= BRANCH_ROWS) return;
        const own = branches.length;
        branches.push({ steps: pruned, from: from + at + 1, drop: own - row, root: root ?? at });
        visit(pruned, from + at + 1, own, root ?? at);
      }
    }
  }
  visit(steps, 0, -1);
  return branches;
}

/** How many pruned branches there are, of which only the latest are drawn. */
export const countBranches = (steps: JointEntry[]): number =>
  steps.flatMap(({ branches }) => branches).reduce((sum, pruned) => sum + 1 + countBranches(pruned), 0);

export const laneName = ({ lane, entries }: Lane, frames: ReadonlyMap<string, Frame>): string =>
  lane === TOP_LANE ? "Page" : describeFrame(frames.get(entries.at(-1)?.item.frame ?? ""));

/** What to call one of a lane's documents. */
export const hostOf = (joint: JointHistory, { lane }: Lane, { from }: Run<object>): string =>
  parseUrl(joint.cellAt(lane, from)?.url)?.host || "document";
