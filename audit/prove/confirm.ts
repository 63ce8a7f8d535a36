import type { Host, TestCheck } from "../walk/host.ts";
import type { Reproduction } from "./reproduce.ts";
import { retake } from "./retake.ts";
import { tryFix, type Trial } from "./try-fix.ts";

export interface Confirming {
  signal: AbortSignal;
  /** Absent where the host cannot run a test's code. */
  checkOf?: (shown: Reproduction) => TestCheck;
}

/** A finding that may be reported. */
export interface Confirmed extends Reproduction {
  trial?: Trial;
}

/** Sees the check of a finding's test fail on the app as it is, and then tries the fix. Gives nothing if it does not fail. */
export async function confirm(host: Host, shown: Reproduction, confirming: Confirming): Promise<Confirmed | undefined> {
  const retaking = { signal: confirming.signal, check: confirming.checkOf?.(shown) };
  if (retaking.check && (await retake(host, shown, retaking)).checked !== "failed") return undefined;
  // The finding stands, whatever becomes of the trial.
  return { ...shown, trial: await tryFix(host, shown, retaking).catch(() => undefined) };
}
