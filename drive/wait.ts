import { debug } from "./debug.ts";

type Condition = () => unknown;

/** What to wait for, and when to give up. */
export interface Policy<Reason extends string> {
  /** What the wait is for, in the log. */
  name: string;
  /** Asked in order, and each may be async. The first that holds ends the wait, and its name says why. */
  until: Record<Reason, Condition>;
  /** Lets something happen before they are asked again, such as the tab's next events. */
  meanwhile(): Promise<unknown>;
}

/** The one loop in which a driven tab is waited for. `DEBUG=navscope:wait` logs why each wait ended. */
export async function wait<Reason extends string>({ name, until, meanwhile }: Policy<Reason>): Promise<Reason> {
  const start = Date.now();
  for (; ; await meanwhile()) {
    for (const [reason, holds] of Object.entries<Condition>(until)) {
      const result = holds();
      if (!(result instanceof Promise ? await result : result)) continue;
      debug("wait", `${name}: ${reason}, after ${Date.now() - start} ms`);
      return reason as Reason;
    }
  }
}

/** A condition that holds from this many ms after now. */
export function after(ms: number): () => boolean {
  const deadline = Date.now() + ms;
  return () => Date.now() > deadline;
}

export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
