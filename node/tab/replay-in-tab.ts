import type { Route } from "playwright-core";
import type { Redaction } from "../../session/file-format.ts";
import { describeNeed } from "../../session/replay/describe.ts";
import { consentsNeeded, valuesNeeded, type Need } from "../../session/replay/needs.ts";
import { Player } from "../../drive/replay/player.ts";
import type { ReplayPlan } from "../../session/replay/step.ts";
import { isWebUrl, originOf } from "../../session/urls.ts";
import { createPageDriver } from "./page-driver.ts";
import type { Tab } from "./tab.ts";

/** What the user has said in advance. */
export interface Permissions {
  /** Redacted and unrecorded values, by name or by placeholder. */
  values?: Record<string, string>;
  allowPost?: boolean;
  /** Origins other than the app's that the replay may go to. */
  allowOrigins?: string[];
}

export interface TabReplay extends Permissions {
  redactions?: Redaction[];
  timeout?: number;
  /** For what the permissions do not cover. */
  ask?: (need: Need, step: number) => Promise<string | boolean | undefined>;
  /** Says how to give a permission: a flag, or an option. */
  advise: (need: Need) => string;
  onChange?: (player: Player) => void;
}

function answerOf(need: Need, { values = {}, allowPost, allowOrigins = [] }: Permissions): string | true | undefined {
  if (need.kind === "post") return allowPost || undefined;
  if (need.kind === "origin") return allowOrigins.some((url) => originOf(url) === need.origin) || undefined;
  const key = [need.id, need.name].find((name) => Object.hasOwn(values, name));
  return key === undefined ? undefined : values[key];
}

/** Throws, naming all that the plan needs and has not been given, before any of it has been played. */
export function checkPermissions(plan: ReplayPlan, options: TabReplay): void {
  const missing = new Map<string, string>();
  plan.steps.forEach((step, index) => {
    for (const need of [...valuesNeeded(step.action, options.redactions ?? []), ...consentsNeeded(step, plan.origin)]) {
      const advice = options.advise(need);
      if (answerOf(need, options) !== undefined || missing.has(advice)) continue;
      missing.set(advice, `Step ${index + 1} ${describeNeed(need, plan.origin)}: ${advice}.`);
    }
  });
  if (missing.size > 0) throw new Error(Array.from(missing.values()).join(" "));
}

/** Plays the whole plan. Resolves when it is done or has diverged, and rejects if it cannot go on. */
export async function replayInTab(tab: Tab, plan: ReplayPlan, options: TabReplay): Promise<Player> {
  const origins = new Set([plan.origin, ...(options.allowOrigins ?? []).map(originOf)]);
  let postingStep = -1;
  let refused: { need: Need; step: number } | undefined;

  async function ask(need: Need, step: number): Promise<string | boolean | undefined> {
    const answer = answerOf(need, options) ?? (await options.ask?.(need, step));
    if (answer === undefined || answer === false) refused = { need, step };
    else if (need.kind === "origin") origins.add(need.origin);
    else if (need.kind === "post") postingStep = step;
    return answer;
  }

  /** A file can lie about what a step does, so the requests themselves are held to the same rules. */
  async function guard(route: Route): Promise<void> {
    const request = route.request();
    const url = request.url();
    if (!request.isNavigationRequest() || !isWebUrl(url)) return route.fallback();
    const top = request.frame() === tab.page.mainFrame();
    const origin = originOf(url) ?? "";
    const posts = request.method() === "POST" && (top || origin === plan.origin) && postingStep !== player.position;
    const needs: Need[] = top && !origins.has(origin) ? [{ kind: "origin", origin }] : [];
    for (const need of posts ? [...needs, { kind: "post" as const, url }] : needs) {
      if ((await ask(need, player.position)) === true) continue;
      await route.fulfill({ status: 204 });
      return player.stop();
    }
    return route.fallback();
  }

  const { redactions, timeout } = options;
  const onChange = (): void => options.onChange?.(player);
  const player: Player = new Player(plan, await createPageDriver(tab), { ask, redactions, timeout, onChange });
  void tab.closed.then(() => player.stop());
  await tab.page.route("**/*", guard);
  await player.play();
  await tab.page.unroute("**/*", guard).catch(() => {});

  if (refused) {
    throw new Error(
      `Step ${refused.step + 1} ${describeNeed(refused.need, plan.origin)}: ${options.advise(refused.need)}.`,
    );
  }
  if (player.status === "stopped") throw new Error(`The page was closed at step ${player.position + 1}.`);
  if (player.status === "failed") throw new Error(player.problem);
  return player;
}
