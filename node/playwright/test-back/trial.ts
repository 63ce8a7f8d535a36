import type { BrowserContext } from "playwright-core";
import { visit } from "../../../audit/walk/step.ts";
import { findSuspects, firstProofOf, type Suspect } from "../../../audit/walk/suspects.ts";
import type { Finding } from "../../../session/diagnoses/finding.ts";
import type { SessionEvent } from "../../../session/events/schema.ts";
import { TOP_LANE } from "../../../session/model/joint-history.ts";
import type { ResolveStack } from "../../../session/stacks/parse.ts";
import { isWebUrl, originOf } from "../../../session/urls.ts";
import type { Tab } from "../../tab/tab.ts";
import type { Settings } from "./options.ts";
import { pastOf } from "./past.ts";
import type { BackStep } from "./stepper.ts";
import { EXCUSED_RULES } from "./used-up.ts";
import { walkBack, type Walked } from "./walk-back.ts";

/** What a context's fixture, or `attach`, knows about its walks. */
export interface Setting {
  settings: Settings;
  baseURL?: string;
  tabs: () => Tab[];
}

export const settingOf = new WeakMap<BrowserContext, Setting>();

/** A tab's walks, of which a test can ask for several. `end` is the length of its log after the latest. */
const trials = new WeakMap<Tab, Walked & { end: number }>();

export const walkedIn = (tab: Tab): Walked | undefined => trials.get(tab);

const urlsOf = (tab: Tab): string[] =>
  tab.log.model.joint.steps.map((_, at) => tab.log.model.joint.cellAt(TOP_LANE, at)?.url ?? "").filter(isWebUrl);

/** A test also passes through other sites, to log in or to pay. */
export function originOfApp({ baseURL, tabs }: Setting): string | undefined {
  const visited = tabs().flatMap(urlsOf).map(originOf);
  const named = [baseURL, ...tabs().map((tab) => pastOf(tab).opened)].map(originOf);
  return [...named, ...visited].find((origin) => visited.includes(origin));
}

/** Walks a tab, unless nothing has happened in it since its last walk. */
export async function tryBack(tab: Tab, setting: Setting, signal: AbortSignal): Promise<void> {
  await tab.flush();
  const earlier = trials.get(tab);
  const { events } = tab.log.model;
  if (earlier && !events.slice(earlier.end).some(({ type }) => /^(navigate|document|click|input)$/.test(type))) return;
  const origin = originOfApp(setting);
  if (!origin || tab.page.isClosed() || urlsOf(tab).length === 0) return;
  const { steps, passedOver, stopped } = await walkBack(tab, { ...setting.settings, origin }, signal);
  // What the test did between two walks is not the doing of the first one's last step.
  const between: BackStep[] = earlier ? [...earlier.steps, ownSteps(earlier.end)] : [];
  trials.set(tab, { steps: [...between, ...steps], passedOver, stopped, end: tab.log.model.events.length });
}

/** Stands for all that the test itself did from a place in the log on. */
const ownSteps = (from: number): BackStep => ({ ...visit(""), from, url: undefined, to: "" });

export const isOwnStep = ({ to }: BackStep): boolean => to === "";

/** Whether the step tells anything about the app. */
export const isJudged = (step: BackStep): boolean => !isOwnStep(step) && !step.halted && step.missed === undefined;

/** `steps` ends with the one in which it showed. */
export type Sighted = Omit<Suspect, "steps"> & { steps: BackStep[] };

/** These are about what the page before has left behind. */
const LEFTOVER_RULES = ["overlay-left", "stale-title", "stale-view"];

/** A walk goes on where a person would stop, and takes a dialog that stays open along to each further page. */
const lingersFrom = (first: Sighted, { finding, steps }: Sighted): boolean =>
  LEFTOVER_RULES.includes(finding.rule) &&
  !finding.source &&
  first.finding.rule === finding.rule &&
  first.steps.length === steps.length - 1 &&
  !isOwnStep(steps.at(-1) as BackStep);

/** The rules' findings in a tab's log, or in its redacted copy, and those that a walk has only itself to blame for. */
export function judgeTab(
  tab: Tab,
  events: readonly SessionEvent[],
  resolve: ResolveStack,
): { sound: Sighted[]; excused: Set<string> } {
  const steps = [ownSteps(0), ...(trials.get(tab)?.steps ?? [])];
  const all = findSuspects(events, steps, resolve) as Sighted[];
  function isSound({ finding, steps: taken }: Sighted): boolean {
    const last = taken.at(-1) as BackStep;
    return isOwnStep(last) || (isJudged(last) && !(last.usedUp && EXCUSED_RULES.includes(finding.rule)));
  }
  const sound = all.filter((one) => isSound(one) && !all.some((other) => lingersFrom(other, one)));
  const excused = all.filter((one) => !sound.includes(one)).map(({ finding }) => firstProofOf(finding));
  return { sound, excused: new Set(excused) };
}

/** Leaves out what showed only on a page that was used up, or that a walk had refused a request. */
export function withoutExcused(tab: Tab, findings: Finding[] = tab.findings()): Finding[] {
  if (!trials.has(tab) || findings.length === 0) return findings;
  const { excused } = judgeTab(tab, tab.log.model.events, tab.resolveStack);
  return findings.filter((finding) => !excused.has(firstProofOf(finding)));
}
