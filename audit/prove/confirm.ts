import { diagnoseFile } from "../../session/diagnoses/diagnose-file.ts";
import type { Finding } from "../../session/diagnoses/finding.ts";
import { partsOf } from "../../session/diagnoses/fold.ts";
import type { Host, TestCheck } from "../walk/host.ts";
import { firstProofOf } from "../walk/suspects.ts";
import type { Reproduction } from "./reproduce.ts";
import { retake } from "./retake.ts";
import { tryFix, type Trial } from "./try-fix.ts";

export interface Confirming {
  signal: AbortSignal;
  /** The ids of rules to leave out. */
  ignore?: readonly string[];
  /** Absent where the host cannot run a test's code. */
  checkOf?: (shown: Reproduction) => TestCheck;
}

/** A finding that may be reported. */
export interface Confirmed extends Reproduction {
  trial?: Trial;
  /** The rules that find the same bug in its recording. */
  sameBug: string[];
}

function rulesOfBug({ file, finding }: Reproduction): string[] {
  const isIt = (part: Finding): boolean => firstProofOf(part) === firstProofOf(finding);
  const whole = diagnoseFile(file).find((one) => partsOf(one).some(isIt));
  return whole ? [whole.rule, ...(whole.also ?? [])] : [];
}

/** Sees the check of a finding's test fail on the app as it is, and then tries the fix. Gives nothing if it does not fail. */
export async function confirm(host: Host, shown: Reproduction, confirming: Confirming): Promise<Confirmed | undefined> {
  const retaking = { signal: confirming.signal, check: confirming.checkOf?.(shown) };
  if (retaking.check && (await retake(host, shown, retaking)).checked !== "failed") return undefined;
  // The finding stands, whatever becomes of the trial.
  const trial = await tryFix(host, shown, retaking).catch(() => undefined);
  return { ...shown, trial, sameBug: rulesOfBug(shown).filter((rule) => !confirming.ignore?.includes(rule)) };
}
