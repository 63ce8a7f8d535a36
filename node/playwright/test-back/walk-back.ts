import { stripVTControlCharacters } from "node:util";
import type { SafetyRules } from "../../../audit/safety/safety-rules.ts";
import { Gate } from "../../../audit/safety/gate.ts";
import { banOnUrl } from "../../../audit/safety/harm.ts";
import { logError } from "../../../drive/debug.ts";
import { TOP_LANE } from "../../../session/model/joint-history.ts";
import type { Model } from "../../../session/model/model.ts";
import type { StepAction } from "../../../session/replay/step.ts";
import { originOf, pathOf } from "../../../session/urls.ts";
import { giveUp } from "../../audit/audit-tab.ts";
import type { Tab } from "../../tab/tab.ts";
import { letClockRun } from "./clock.ts";
import { Guard } from "./guard.ts";
import { muteListeners } from "./mute-listeners.ts";
import { pastOf } from "./past.ts";
import { shieldMocks } from "./shield-mocks.ts";
import { Stepper, type BackStep } from "./stepper.ts";
import { watchAnswers } from "./used-up.ts";

/** A page that has hung is left as it is. */
const UNDO_MS = 5000;

const firstLineOf = (error: unknown): string =>
  stripVTControlCharacters(error instanceof Error ? error.message : String(error)).split("\n")[0] ?? "";

/** An entry that was not gone to, and why. */
export interface PassedOver {
  reason: "method" | "origin" | "harmful" | "excluded";
  url: string;
}

export interface Walked {
  steps: BackStep[];
  passedOver: PassedOver[];
  /** Why it did not come to its end, as a sentence. */
  stopped?: string;
}

interface Course {
  model: Model;
  /** Whether the entry at a place in the tab's history may be gone to. */
  allows: (index: number) => boolean;
  take: (action: StepAction, to: string) => Promise<void>;
}

/** Back to the first entry, forward to the last, and a reload. The app may move the tab too, so each step looks anew. */
async function goRound({ model: { joint }, allows, take }: Course): Promise<void> {
  const urlAt = (index: number): string => joint.cellAt(TOP_LANE, index)?.url ?? "";
  const last = { step: joint.steps[joint.index], url: urlAt(joint.index), isAllowed: allows(joint.index) };

  async function go(direction: 1 | -1, end: () => number): Promise<void> {
    for (let target = joint.index + direction; (end() - target) * direction >= 0; target += direction) {
      // A page that sends the user on has made its own step.
      if ((target - joint.index) * direction <= 0 || !allows(target)) continue;
      await take({ kind: "traverse", delta: target - joint.index }, urlAt(target));
    }
  }

  await go(-1, () => 0);
  const lastIndex = (): number => joint.steps.findIndex((step) => step === last.step);
  await go(1, lastIndex);
  if (!last.isAllowed) return;
  // A push in answer to Back has pruned the last entry. The test's hooks may still count on its page.
  const isThere = joint.index === lastIndex() || urlAt(joint.index) === last.url;
  if (!isThere) await take({ kind: "visit", url: last.url }, last.url);
  else if (allows(joint.index)) await take({ kind: "reload" }, urlAt(joint.index));
}

/** Tries Back, Forward and Reload over the history that a test has made in a tab. Never rejects. */
export async function walkBack(tab: Tab, safety: SafetyRules, timeLimit: AbortSignal): Promise<Walked> {
  const mockFailure = new AbortController();
  const signal = AbortSignal.any([timeLimit, mockFailure.signal]);
  const onMockError = (url: string, error: unknown): void =>
    mockFailure.abort(`The test's mock of ${pathOf(url)} threw ${firstLineOf(error)}`);
  const { page } = tab;
  const past = pastOf(tab);
  const stepper = new Stepper(tab, signal);
  const { model, steps } = stepper;
  const passedOver = new Map<string, PassedOver>();
  const undos: (() => unknown)[] = [() => stepper.end(), () => (past.paused = false)];

  function allows(index: number): boolean {
    const { key = "", url } = model.joint.cellAt(TOP_LANE, index) ?? {};
    if (!url || url.startsWith("about:")) return false;
    const ban = originOf(url) !== safety.origin ? "origin" : past.posted.has(key) ? "method" : banOnUrl(url, safety);
    if (ban) passedOver.set(url, { reason: ban as PassedOver["reason"], url });
    return !ban;
  }

  let stopped: string | undefined;
  try {
    if (!(await stepper.answer(page.evaluate(() => navigator.onLine)))) throw new Error("The page is offline.");
    const clock = await stepper.answer(letClockRun(page));
    undos.push(clock.putBack);
    await stepper.finishTest();
    past.paused = true;
    undos.push(muteListeners(page, past.listeners), muteListeners(page.context()));
    const { answers, end } = watchAnswers(page, safety.origin);
    undos.push(end);
    undos.push(shieldMocks(page, onMockError), shieldMocks(page.context(), onMockError));
    const guard = new Guard(page, new Gate(safety));
    undos.push(() => guard.end(stopped !== undefined));
    await guard.begin();
    const setting = { guard, answers, past, hidesTimers: clock.isFake };
    const take: Course["take"] = (action, to) => {
      signal.throwIfAborted();
      return stepper.take(action, to, setting);
    };
    await goRound({ model, allows, take });
    mockFailure.signal.throwIfAborted();
  } catch (error) {
    logError(error);
    if (signal.aborted) stopped = mockFailure.signal.aborted ? String(mockFailure.signal.reason) : "Its time ran out.";
    else stopped = page.isClosed() ? "The page closed." : firstLineOf(error);
  }
  for (const undo of undos.reverse()) await Promise.race([Promise.allSettled([undo()]), giveUp(UNDO_MS)]);
  return { steps, passedOver: Array.from(passedOver.values()), stopped };
}
