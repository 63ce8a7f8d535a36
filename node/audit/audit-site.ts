import type { Browser } from "playwright-core";
import { audit, type AuditPlan } from "../../session/audit/audit.ts";
import type { Coverage } from "../../session/audit/coverage.ts";
import { handOverReproduction, type HandOver } from "../../session/audit/hand-over.ts";
import { readSteps } from "../../session/audit/recorded-steps.ts";
import type { TestSetting } from "../../session/exports/finding-test/write.ts";
import { Model } from "../../session/model/model.ts";
import { withoutCredentials } from "../../session/replay/match-url.ts";
import type { Tab } from "../tab/tab.ts";
import { withBrowserLab } from "./browser-lab.ts";
import { captureState, type StartingState } from "./starting-state.ts";

export const DEFAULT_SECONDS = 120;
/** A day. */
export const MOST_SECONDS = 86_400;

/** Where an audit's tabs start from, and how its tests get there. */
export interface Start extends Pick<TestSetting, "prelude" | "storageState"> {
  state: StartingState;
}

export interface SiteAudit extends Pick<AuditPlan, "url" | "ignore" | "onProgress" | "onFinding"> {
  seconds: number;
  seed: number;
  allowPost: boolean;
  exclude: string[];
  pictures: boolean;
  /** Ends it early, with what it has. */
  signal?: AbortSignal;
}

/** The start that a tab's steps so far have made. */
export async function startAfter(tab: Tab): Promise<Start> {
  const { events, redactions } = await tab.file(true);
  const model = new Model(events);
  // One that has only opened its page has done nothing that a test has to do first.
  const prelude = model.navigations.length > 0 ? { ...readSteps(model), redactions } : undefined;
  return { state: await captureState(tab.page), prelude: prelude && prelude.steps.length > 1 ? prelude : undefined };
}

/** Audits a site in a browser that is used for nothing else. */
export async function auditSite(
  browser: Browser,
  { state, ...start }: Start,
  plan: SiteAudit,
): Promise<{ handOvers: HandOver[]; coverage: Coverage }> {
  const { url, seconds, allowPost, exclude, pictures } = plan;
  const bounds = { origin: new URL(url).origin, allowPost, exclude };
  // Not `AbortSignal.timeout`, which Node 20 may collect as garbage while `any` still waits for it.
  const clock = new AbortController();
  const timer = setTimeout(() => clock.abort(new DOMException("The time is up.", "TimeoutError")), seconds * 1000);
  const signal = AbortSignal.any([clock.signal, ...(plan.signal ? [plan.signal] : [])]);
  try {
    const lab = { bounds, state, signal, pictures };
    const { found, coverage } = await withBrowserLab(browser, lab, (tabs) => audit(tabs, { ...plan, bounds, signal }));
    return {
      handOvers: found.map((one) => handOverReproduction(one, { origin: bounds.origin, ...start })),
      coverage: { ...coverage, url: withoutCredentials(url) },
    };
  } finally {
    clearTimeout(timer);
  }
}
