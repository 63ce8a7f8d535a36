import { faultyLineOf } from "../../../session/findings/identity.ts";
import type { BrowserContext } from "playwright-core";
import { visit } from "../../../drive/step.ts";
import { findSuspects, firstProofOf } from "../../../audit/walk/suspects.ts";
import type { Finding } from "../../../session/findings/finding.ts";
import type { SessionEvent } from "../../../session/events/schema.ts";
import { TOP_LANE } from "../../../session/model/joint-history.ts";
import { ruleOf } from "../../../session/rules/list.ts";
import type { ResolveStack } from "../../../session/stacks/parse.ts";
import { isWebUrl, originOf } from "../../../session/urls.ts";
import { withoutRules } from "../../../session/findings/group.ts";
import { applyPolicy } from "../../../session/findings/policy.ts";
import type { NavscopeConfig } from "../../config/index.ts";
import type { Tab } from "../../tab/tab.ts";
import type { Settings } from "./options.ts";
import { pastOf } from "./past.ts";
import type { BackStep } from "./stepper.ts";
import { walkBack, type Walked } from "./walk-back.ts";

/** What a context's fixture, or `attach`, knows about its walks. */
export interface Setting {
  settings: Settings;
  baseURL?: string;
  config: NavscopeConfig;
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
export interface Sighted {
  finding: Finding;
  steps: BackStep[];
}

/** A walk goes on where a person would stop, and takes a dialog that stays open along to each further page. */
const lingersFrom = (first: Sighted, { finding, steps }: Sighted): boolean =>
  Boolean(ruleOf(finding.rule)?.lingers) &&
  !faultyLineOf(finding) &&
  first.finding.rule === finding.rule &&
  first.steps.length === steps.length - 1 &&
  !isOwnStep(steps.at(-1) as BackStep);

/**
 * Gives a log's findings with the steps to each, less those that a walk has only itself to blame for. The log is the
 * tab's, or its redacted copy.
 */
export function sightFindings(
  tab: Tab,
  findings: Finding[],
  events: readonly SessionEvent[] = tab.log.model.events,
  resolve: ResolveStack = tab.resolveStack,
): Sighted[] {
  if (findings.length === 0) return [];
  const own = ownSteps(0);
  const suspects = findSuspects(events, [own, ...(trials.get(tab)?.steps ?? [])], resolve);
  const all = findings.map((finding): Sighted => {
    const first = suspects.find((one) => firstProofOf(one.finding) === firstProofOf(finding));
    return { finding, steps: (first?.steps as BackStep[] | undefined) ?? [own] };
  });
  function isSound({ finding, steps }: Sighted): boolean {
    const last = steps.at(-1) as BackStep;
    return isOwnStep(last) || (isJudged(last) && !(last.usedUp && ruleOf(finding.rule)?.needsSameData));
  }
  return all.filter((one) => isSound(one) && !all.some((other) => lingersFrom(other, one)));
}

/** Leaves out what showed only on a page that was used up, or that a walk had refused a request, and what the config accepts. */
export function withoutExcused(tab: Tab, findings: Finding[] = tab.findings()): Finding[] {
  const sound = trials.has(tab) ? sightFindings(tab, findings).map(({ finding }) => finding) : findings;
  const config = settingOf.get(tab.page.context())?.config ?? {};
  return applyPolicy(withoutRules(sound, config.ignore ?? []), config).filter(({ accepted }) => !accepted);
}
