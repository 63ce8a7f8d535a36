import { debug } from "../../drive/debug.ts";
import { Halt } from "../../drive/halt.ts";
import type { Host } from "./host.ts";

/**
 * Does some work in a host's tabs, and does it again if the browser or the server failed meanwhile: what a page shows
 * then says nothing about the app. Throws a `Halt` if the signal aborts first, and an `Outage` if they stay away.
 */
export async function despiteOutages<Result extends { halt?: Halt }>(
  host: Host,
  signal: AbortSignal,
  work: (isRepeat: boolean) => Promise<Result>,
): Promise<Result> {
  for (let isRepeat = false; ; isRepeat = true) {
    await host.ready?.(signal).catch((error: unknown) => (signal.aborted ? undefined : Promise.reject(error)));
    if (signal.aborted) throw new Halt("stopped", "The audit has ended.");
    const hadOutage = host.watchOutages?.();
    const [settled] = await Promise.allSettled([work(isRepeat)]);
    const halt: unknown = settled.status === "fulfilled" ? settled.value.halt : settled.reason;
    if (await hadOutage?.(halt instanceof Halt && halt.reason === "hung"))
      debug("step", "Beginning again after an outage");
    else if (settled.status === "fulfilled") return settled.value;
    else throw settled.reason;
  }
}
