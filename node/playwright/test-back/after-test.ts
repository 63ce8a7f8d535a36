import { stripVTControlCharacters } from "node:util";
import type { TestInfo } from "@playwright/test";
import { logError } from "../../../drive/debug.ts";

type Callback = () => Promise<unknown>;

/** How Playwright's own screenshots hear that a test's function has ended. It has had these four names since 1.50. */
interface Internals {
  _onDidFinishTestFunctionCallbacks?: Set<Callback>;
  _onDidFinishTestFunctionCallback?: Callback;
  _onDidFinishTestFunctions?: Callback[];
  _onDidFinishTestFunction?: Callback;
}

/**
 * Does some work once, before a test's `afterEach` hooks and fixtures take its data away. Playwright has no public way
 * to do that. So this also gives a function for a fixture's teardown, which does the work if it has not been done.
 */
export function afterTestFunction(info: TestInfo, work: (isLate: boolean) => Promise<void>): () => Promise<void> {
  let done: Promise<void> | undefined;
  const once = (): Promise<void> => (done ??= work(false));
  const internals = info as Internals;
  internals._onDidFinishTestFunctionCallbacks?.add(once);
  internals._onDidFinishTestFunctions?.push(once);
  for (const name of ["_onDidFinishTestFunctionCallback", "_onDidFinishTestFunction"] as const) {
    const earlier = internals[name];
    if (earlier) internals[name] = () => earlier().then(once);
  }
  // What it threw has been reported.
  return () => done?.catch(logError) ?? work(true);
}

/** The hooks and the teardown after a test share one timeout. This has `work`, of up to `ms`, take none of it. */
export async function onOwnTime(info: TestInfo, ms: number, work: () => Promise<void>): Promise<void> {
  if (info.timeout === 0 || info.project.timeout === 0) return work();
  const [shared, start] = [Math.max(info.timeout, info.project.timeout), Date.now()];
  info.setTimeout(shared + ms);
  await work().finally(() => info.setTimeout(shared + Date.now() - start));
}

/** A soft assertion in a mock fails its test with no exception. This takes back what `work` adds, and gives those errors. */
export async function withoutSoftFailures(info: TestInfo, work: () => Promise<void>): Promise<string[]> {
  const [{ status }, { length }] = [info, info.errors];
  await work();
  const errors = info.errors.splice(length);
  if (errors.length > 0 && info.status === "failed") info.status = status;
  return errors.map(({ message = "" }) => stripVTControlCharacters(message).split("\n")[0] ?? "");
}
