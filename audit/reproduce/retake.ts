import type { PageChange } from "../../session/actions/page-change.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import type { Model } from "../../session/model/model.ts";
import { sendMove } from "../../drive/driver.ts";
import { despiteOutages } from "../walk/despite-outages.ts";
import { haltOf, type Halt } from "../../drive/halt.ts";
import type { CheckResult, Host, TestCheck } from "../walk/host.ts";
import { judge } from "../walk/judge.ts";
import type { AuditStep, Device } from "../../drive/step.ts";
import type { Suspect } from "../walk/suspects.ts";
import { Walk } from "../walk/walk.ts";

export interface Retaking {
  signal: AbortSignal;
  check?: TestCheck;
  change?: PageChange;
  /** The app may have been fixed, so the rules judge the steps, and one may find its entry gone. A change implies it. */
  mayBeFixed?: boolean;
}

export interface Steps {
  steps: readonly AuditStep[];
  device?: Device;
}

/** What came of taking a finding's steps once more. */
export interface Retake {
  halt?: Halt;
  /** How many steps were begun. */
  taken: number;
  /** Absent where the host cannot run a test's code. */
  checked?: CheckResult;
  /** With a change: whether a call was changed, and what the rules then found. */
  changed: boolean;
  suspects: Suspect[];
  model: Model;
  /** Where the steps ended. Absent if Back left the site. */
  url?: string;
  /** The last step was Back, and ended on the URL that it began at. */
  isStuck: boolean;
}

async function retakeOnce(
  host: Host,
  { steps, device }: Steps,
  { signal, check, change, mayBeFixed = change !== undefined }: Retaking,
): Promise<Retake> {
  const tab = await host.open({ careful: true, device, change });
  const walk = new Walk(tab, { signal, careful: true });
  let [taken, changed, hasLeft, isStuck] = [0, false, false, false];
  let judged: Suspect[] | undefined;
  let checked: CheckResult | undefined;

  // The check may go on to do things that are no part of the steps.
  const judgeSteps = async (): Promise<Suspect[]> =>
    (judged ??= mayBeFixed ? await judge(tab, walk.model.events.slice(), walk.steps) : []);

  async function take({ action, frame, next }: AuditStep, isLast: boolean): Promise<void> {
    const { behind, ahead } = walk.room;
    // A change can take away the entry that a step went to.
    const delta = mayBeFixed && action.kind === "traverse" && walk.model.frames.size === 1 ? action.delta : 0;
    const isPossible = delta === 0 || (delta >= -behind && delta <= ahead);
    hasLeft = isLast && !isPossible && delta < 0;
    if (hasLeft) return judgeSteps().then(() => tab.leave && walk.answer(tab.leave()));
    const { url } = walk;
    if (isPossible) await walk.take({ action, frame, next: isLast ? undefined : next });
    isStuck = isPossible && delta < 0 && walk.url === url;
    if (change) changed = (await walk.answer(sendMove(tab, TOP_FRAME, { kind: "change", change }))).ok || changed;
    if (isLast) await judgeSteps();
  }

  const count = mayBeFixed ? steps.length : (check?.steps ?? steps.length);
  async function takeUntil(end: number): Promise<void> {
    for (const step of steps.slice(taken, end)) await take(step, ++taken === count);
  }

  async function run(): Promise<void> {
    if (check && tab.runCheck) checked = await tab.runCheck(check, takeUntil);
    await takeUntil(count);
  }

  try {
    const halt = await haltOf(run());
    const url = hasLeft ? undefined : walk.url;
    return {
      halt,
      taken,
      checked,
      changed,
      suspects: judged ?? [],
      model: walk.model,
      url,
      isStuck: isStuck && !hasLeft,
    };
  } finally {
    walk.end();
    await tab.close();
  }
}

/**
 * Takes a finding's steps in a fresh tab, with its test's check, with a change to the page, or with both. Throws a
 * `Halt` if no tab could be had.
 */
export const retake = (host: Host, shown: Steps, retaking: Retaking): Promise<Retake> =>
  despiteOutages(host, retaking.signal, () => retakeOnce(host, shown, retaking));
