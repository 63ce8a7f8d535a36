import { setTimeout as delay } from "node:timers/promises";
import { runInThisContext } from "node:vm";
import type { Page } from "playwright-core";
import { logError } from "../../../drive/debug.ts";
import { Halt } from "../../../drive/halt.ts";
import type { CheckResult, TestCheck } from "../../../audit/walk/host.ts";
import { PAGE_PORT, type PagePort } from "../../../session/driven-page.ts";
import { createExpect, isNavigating, Mismatch } from "./expect.ts";

const LOOK_MS = 100;
/** When to give up on one stretch of a check's own code. A page may hang under it. */
const PATIENCE_MS = 30_000;

type TakeUntil = (step: number) => Promise<void>;
type Compiled = (page: Page, expect: object, takeUntil: TakeUntil) => Promise<void>;

/** A test is TypeScript. */
async function compile(source: string): Promise<Compiled> {
  const { createJiti } = await import("jiti");
  const code = createJiti(import.meta.url, { fsCache: false }).transform({
    source: `(async function (page, expect, takeUntil) {\n${source}\n});`,
    filename: "check.ts",
    ts: true,
  });
  return runInThisContext(code) as Compiled;
}

async function mayChange(page: Page, ms: number): Promise<boolean> {
  const isWorking = await page
    .evaluate(
      ([name, within]) => (Reflect.get(window, Symbol.for(name)) as PagePort | undefined)?.mayChange(within) ?? false,
      [PAGE_PORT, ms] as const,
    )
    .catch((error: unknown) => isNavigating(error) || Promise.reject(error));
  if (isWorking) await delay(LOOK_MS);
  return isWorking;
}

/** Runs the check of a finding's test on an audit's page. What the steps throw passes through. */
export async function runCheck(page: Page, { source }: TestCheck, takeUntil: TakeUntil): Promise<CheckResult> {
  const check = await compile(source);
  let timer: NodeJS.Timeout | undefined;
  let isStepping = false;
  return new Promise<CheckResult>((resolve, reject) => {
    async function takeSteps(end: number): Promise<void> {
      clearTimeout(timer);
      isStepping = true;
      await takeUntil(end);
      isStepping = false;
      timer = setTimeout(resolve, PATIENCE_MS, "broken");
    }
    check(
      page,
      createExpect((ms) => mayChange(page, ms)),
      takeSteps,
    ).then(
      () => resolve("passed"),
      (error: unknown) => {
        if (error instanceof Halt || isStepping) return reject(error);
        if (!(error instanceof Mismatch)) logError(error);
        resolve(error instanceof Mismatch ? "failed" : "broken");
      },
    );
  }).finally(() => clearTimeout(timer));
}
