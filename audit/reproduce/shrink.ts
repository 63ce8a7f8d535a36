import { isWebUrl } from "../../session/urls.ts";
import { bare, visit, type AuditStep, type TakenStep } from "../../drive/step.ts";

/** Steps that show a finding in their last one. */
export interface Showing {
  steps: TakenStep[];
  /** The indexes of those whose navigations prove it. */
  involved: number[];
  /** What to try before them. */
  ways?: AuditStep[][];
}

/** Up to this many steps are simply taken again as they were. */
const SHORT = 6;

/** Whether each traversal would still have an entry to go to, if the other steps move the tab as they did. */
function canBeTaken(steps: TakenStep[]): boolean {
  let [at, last] = [0, 0];
  return steps.every(({ action, moved }) => {
    if (moved === undefined) return true;
    const target = at + (action.kind === "traverse" ? action.delta : 0);
    const exists = target >= 0 && target <= last;
    at += moved;
    if (action.kind !== "traverse" && moved > 0) last = at;
    return exists;
  });
}

/** These steps alone, begun by opening the page that the first of them was taken on. */
export function alone(steps: TakenStep[]): AuditStep[] | undefined {
  const [first] = steps;
  const opens = first?.action.kind === "visit";
  if (!first || !(opens || isWebUrl(first.url)) || !canBeTaken(steps.slice(opens ? 1 : 0))) return undefined;
  return [...(opens ? [] : [visit(first.url ?? "")]), ...steps.map(bare)];
}

/** Likely ways to show the finding, shortest first, and last of all the way that it was seen. */
function* guesses({ steps, involved, ways }: Showing): Generator<AuditStep[] | undefined> {
  const last = steps.length - 1;
  const first = Math.min(last, ...involved.filter((at) => at > 0));
  if (ways) {
    yield* ways;
    // It may need something that the tab had done before.
    yield alone(steps.slice(Math.max(0, first - SHORT)));
  } else if (steps.length > SHORT) {
    yield alone(steps.filter((_, at) => at === last || (at > 0 && involved.includes(at))));
    for (let reach = 0; first - reach > 1; reach = reach * 2 + 1) yield alone(steps.slice(first - reach));
  } else if (first > 1) yield alone(steps.slice(first));
  const opened = steps[0]?.action.kind === "visit";
  yield opened
    ? steps.map(bare)
    : steps.map((_, at) => (at <= first ? alone(steps.slice(at)) : undefined)).find(Boolean);
}

/** The steps that `shrink` tries first. */
export const firstGuess = (seen: Showing): AuditStep[] | undefined => Array.from(guesses(seen)).find(Boolean);

/** Each has fewer steps. Large cuts come first. */
function* cuts({ steps, involved }: Showing): Generator<AuditStep[] | undefined> {
  const last = steps.length - 1;
  const leadsToPage = ({ action }: TakenStep): string | undefined =>
    action.kind === "click" && isWebUrl(action.element.href) ? action.element.href : undefined;
  for (let size = 2 ** Math.floor(Math.log2(Math.max(1, last - 1))); size >= 1; size /= 2) {
    const isProof = (at: number): boolean => size === 1 && involved.includes(at);
    if (size < last && (!isProof(1) || leadsToPage(steps[1] as TakenStep))) yield alone(steps.slice(1 + size));
    // A step and the one that undoes it can stand anywhere.
    for (let at = 1; at + size <= last; at += size <= 2 ? 1 : size)
      if (!isProof(at)) yield alone(steps.toSpliced(at, size));
  }
  // The page that a link leads to may show it all by itself.
  const url = leadsToPage(steps[last] as TakenStep);
  if (url) yield [visit(url)];
}

/**
 * Finds the fewest steps that still show a finding. `show` takes steps in a fresh tab, and gives nothing if the
 * finding does not show. Every result has come from `show`, so there is none for a finding that never shows again.
 * `onShorter` hears of each that is the best so far.
 */
export async function shrink<Shown extends Showing>(
  seen: Showing,
  show: (steps: AuditStep[]) => Promise<Shown | undefined>,
  onShorter?: (shown: Shown) => void,
): Promise<Shown | undefined> {
  const tried = new Set<string>();
  async function firstThatShows(candidates: Iterable<AuditStep[] | undefined>): Promise<Shown | undefined> {
    for (const steps of candidates) {
      const key = JSON.stringify(steps?.map(({ needs: _, ...step }) => step));
      if (!steps || tried.has(key)) continue;
      tried.add(key);
      const shown = await show(steps);
      if (shown) return shown;
    }
    return undefined;
  }

  let best: Shown | undefined;
  for (let shown = await firstThatShows(guesses(seen)); shown; shown = await firstThatShows(cuts(shown))) {
    best = shown;
    onShorter?.(shown);
    if (shown.steps.length === 1) break;
  }
  return best;
}
