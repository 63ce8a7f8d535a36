import { setTimeout as delay } from "node:timers/promises";
import type { Browser } from "playwright-core";
import { audit, type AuditOutcome, type AuditPlan } from "../../audit/audit.ts";
import type { SafetyRules } from "../../audit/safety/safety-rules.ts";
import { withTimeLimit } from "../../audit/safety/time-limit.ts";
import { Traffic } from "../../audit/safety/traffic.ts";
import { readSteps } from "../../audit/reproduce/recorded-steps.ts";
import { Faults } from "../../audit/walk/faults.ts";
import type { AuditStep } from "../../drive/step.ts";
import { checkOf, reportAudit, type AuditResults } from "../../output/bug-report.ts";
import type { TestSetting } from "../../output/finding-test/write.ts";
import type { Redactor } from "../../output/redactor.ts";
import { Model } from "../../session/model/model.ts";
import { originOf } from "../../session/urls.ts";
import type { Tab } from "../tab/tab.ts";
import { withBrowserHost } from "./browser-host.ts";
import { findDevice, PHONE } from "./devices.ts";
import { addSecrets } from "./start/known-secrets.ts";
import { listPages } from "./start/list-pages.ts";
import { findOrigin, isSameSiteMove, moveUrl, MOVES, patienceFor } from "./start/start-url.ts";
import { captureState, maySignIn, type StartingState } from "./start/starting-state.ts";

/** Between tries of a server that is starting, and has not said how long that takes. */
const RETRY_MS = 1000;

/** Where an audit's tabs start from, and how its tests get there. */
export interface Start extends Pick<TestSetting, "prelude" | "storageState"> {
  state: StartingState;
}

export interface SiteAudit
  extends
    Pick<
      AuditPlan,
      | "url"
      | "starts"
      | "depth"
      | "only"
      | "earlier"
      | "carried"
      | "ignore"
      | "onProgress"
      | "onFinding"
      | "advise"
      | "faults"
    >,
    Omit<SafetyRules, "origin"> {
  /** A URL or a path on the origin. */
  sitemap?: string;
  /** Paths that a run or a person has reached. They are opened as a sitemap's pages are. */
  reached?: string[];
  /** The name of the only device. By default it is a desktop, and a phone for a share of the time. */
  device?: string;
  workers?: number;
  seconds: number;
  seed: number;
  pictures: boolean;
  /** See `TestSetting`. */
  importsHelpers?: boolean;
  /** Ends it early, with what it has. */
  signal?: AbortSignal;
  redactor: Redactor;
  /** Hears why it begins again. */
  onNews?(line: string): void;
}

/** The start that a tab's steps so far have made. */
export async function startAfter(tab: Tab): Promise<Start> {
  const { events, redactions } = await tab.file(true);
  const model = new Model(events);
  // One that has only opened its page has done nothing that a test has to do first.
  const prelude = model.navigations.length > 0 ? { steps: readSteps(model).steps, redactions } : undefined;
  return { state: await captureState(tab.page), prelude: prelude && prelude.steps.length > 1 ? prelude : undefined };
}

function moveTo(origin: string, plan: SiteAudit): SiteAudit {
  const move = (url: string): string => moveUrl(url, new URL(plan.url).origin, origin);
  if (origin !== originOf(plan.url)) plan.onNews?.(`The site has moved to ${origin}. Auditing that.`);
  return { ...plan, url: move(plan.url), starts: plan.starts?.map(move), sitemap: plan.sitemap && move(plan.sitemap) };
}

/**
 * Audits, and begins again where the start has shown the way: at the site's https or `www`, past a consent wall, or once
 * the server is up. So a healthy app is opened only once.
 */
async function auditUntilIn(
  liveBrowser: () => Promise<Browser>,
  state: StartingState,
  given: SiteAudit,
  signal: AbortSignal,
): Promise<{ outcome: AuditOutcome; origin: string; wallSteps?: AuditStep[] }> {
  const { allowPost, allowRead, learnReads, exclude, pictures, workers, seconds, device, onNews } = given;
  const { faults = new Faults() } = given;
  const devices =
    device === undefined ? { device, phone: await findDevice(PHONE) } : { device: await findDevice(device) };
  const [signedIn, deadline] = [maySignIn(state), Date.now() + patienceFor(seconds) * 1000];
  let plan =
    given.sitemap === undefined
      ? given
      : moveTo(await findOrigin(await liveBrowser(), given.url, state.access ?? {}), given);
  let traffic: Traffic | undefined;
  let waitedFor: AuditOutcome | undefined;
  let wallSteps: AuditStep[] | undefined;

  for (let moves = 0; ;) {
    const { url, starts = [], sitemap } = plan;
    const { origin } = new URL(url);
    const safety = { origin, allowPost, allowRead, learnReads, exclude };
    if (traffic?.gate.safety.origin !== origin) traffic = new Traffic(safety, [url, ...starts]);
    const browser = await liveBrowser();
    const mapped = sitemap === undefined ? undefined : await listPages(browser, state, sitemap, origin, signal);
    const listed = [...(plan.only?.paths ?? []), ...(plan.reached ?? [])]
      .map((path) => origin + path)
      .concat(mapped?.pages ?? []);
    const whole = {
      ...plan,
      ...devices,
      listed,
      safety,
      signal,
      signedIn,
      faults,
      checkOf,
      passedWall: wallSteps !== undefined,
    };
    const options = { traffic, state, pictures, workers, liveBrowser, url, faults, onNews };
    const outcome = await withBrowserHost(browser, options, (host) => audit(host, whole));
    outcome.coverage.warnings.push(...(mapped?.warnings ?? []));
    const { stop, found } = outcome;
    // What was waited for until the end is the cause, and not the end itself.
    if (signal.aborted) return { outcome: (stop?.kind === "slow" && waitedFor) || outcome, origin, wallSteps };
    if (stop?.ledTo && isSameSiteMove(url, stop.ledTo) && moves++ < MOVES)
      plan = moveTo(new URL(stop.ledTo).origin, plan);
    else if (stop?.passedBy) wallSteps = stop.passedBy;
    else if (stop?.mayPass && found.length === 0 && Date.now() < deadline) {
      if (!waitedFor) plan.onNews?.(`${stop.cause} Trying again.`);
      waitedFor = outcome;
      await delay(RETRY_MS);
    } else return { outcome, origin, wallSteps };
  }
}

/** Audits a site in a browser that is used for nothing else. Rejects if there is no app at its URL. */
export async function auditSite(
  liveBrowser: () => Promise<Browser>,
  { state, ...start }: Start,
  plan: SiteAudit,
): Promise<AuditResults> {
  const { url, starts = [], redactor } = plan;
  const stray = starts.find((other) => originOf(other) !== originOf(url));
  if (stray) throw new Error(`Every start has to be on ${originOf(url)}, but one is on ${originOf(stray)}.`);
  redactor.learn([url, starts, plan.sitemap]);
  addSecrets(redactor, state);
  const {
    outcome,
    origin,
    wallSteps = [],
  } = await withTimeLimit(plan.seconds, plan.signal, (signal) => auditUntilIn(liveBrowser, { ...state }, plan, signal));
  const { stop } = outcome;
  if (stop?.kind === "unreachable" && outcome.found.length === 0)
    throw new Error(`${stop.cause} ${plan.advise?.(stop) ?? stop.advice}`);

  const { headers = {}, credentials, ignoreHTTPSErrors = false } = state.access ?? {};
  const access = { headers: Object.keys(headers), credentials: credentials !== undefined, ignoreHTTPSErrors };
  const steps = [...(start.prelude?.steps ?? []), ...wallSteps];
  const prelude = steps.length > 0 ? { ...start.prelude, steps } : undefined;
  return reportAudit(outcome, { ...start, origin, access, prelude, importsHelpers: plan.importsHelpers }, redactor);
}
