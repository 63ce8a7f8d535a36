import { isDeepStrictEqual } from "node:util";

/** Playwright's own, for `expect.poll`. */
const POLL_MS = 5000;

/** An assertion has failed, as against code that could not run. */
export class Mismatch extends Error {}

/** Whether a script failed only because its document went. */
export const isNavigating = (error: unknown): boolean =>
  /context was destroyed|because of a navigation/.test(String(error));

type Matcher = (actual: never, expected: never) => boolean;

const matchers: Record<string, Matcher> = {
  toBe: Object.is,
  toEqual: isDeepStrictEqual,
  toContain: (list: string | string[], item: string) => list.includes(item),
  toContainEqual: (list: string[], { part }: { part: string }) => list.some((item) => item.includes(part)),
  toBeLessThan: (actual: number, limit: number) => actual < limit,
  toBeLessThanOrEqual: (actual: number, limit: number) => actual <= limit,
  toBeGreaterThan: (actual: number, limit: number) => actual > limit,
  toHaveURL: (page: { url(): string }, fits: (url: URL) => boolean) => fits(new URL(page.url())),
};

/** Each matcher, and under `not` its opposite. `assert` is given the test that a value has to pass. */
function offer<Result>(assert: (passes: (actual: unknown) => boolean) => Result): object {
  const all = (wanted: boolean): object =>
    Object.fromEntries(
      Object.entries(matchers).map(([name, matches]) => [
        name,
        (expected: never) => assert((actual) => matches(actual as never, expected) === wanted),
      ]),
    );
  return { ...all(true), not: all(false) };
}

/**
 * As much of Playwright's `expect` as generated checks use, since the command runs without its test runner. A poll ends
 * early where nothing is under way that could change its result: `mayChange` waits a moment, and says whether it was.
 */
export function createExpect(mayChange: (ms: number) => Promise<boolean>): object {
  const expect = (actual: unknown): object =>
    offer((passes) => {
      if (!passes(actual)) throw new Mismatch();
    });
  const poll = (read: () => unknown, options?: string | { timeout?: number }): object =>
    offer(async (passes) => {
      const timeout = (typeof options === "object" && options.timeout) || POLL_MS;
      const deadline = Date.now() + timeout;
      const readAgain = (error: unknown): unknown =>
        isNavigating(error) && Date.now() < deadline ? readSettled() : Promise.reject(error);
      const readSettled = (): Promise<unknown> => Promise.resolve().then(read).catch(readAgain);
      for (
        let isOpen = true;
        !passes(await readSettled());
        isOpen = (await mayChange(timeout)) && Date.now() < deadline
      )
        if (!isOpen) throw new Mismatch();
    });
  return Object.assign(expect, { poll, stringContaining: (part: string) => ({ part }) });
}
