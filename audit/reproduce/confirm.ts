import { diagnoseFile } from "../../session/findings/diagnose-file.ts";
import type { Finding } from "../../session/findings/finding.ts";
import { partsOf } from "../../session/findings/group.ts";
import { debug } from "../../drive/debug.ts";
import { unlessHalted } from "../../drive/halt.ts";
import type { Host, TestCheck } from "../walk/host.ts";
import { firstProofOf } from "../walk/suspects.ts";
import { experiment } from "./experiment.ts";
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

/** Runs the check of a finding's test on the app as it is. `unchecked`: the steps or the check could not be carried through. */
export async function check(
  host: Host,
  shown: Reproduction,
  { signal, checkOf, ignore }: Confirming,
): Promise<Confirmed | "ruled-out" | "unchecked"> {
  const outcome = await experiment(host, shown, signal).catch(unlessHalted);
  if (outcome === "explained") return "ruled-out";
  const own = checkOf?.(shown);
  const checked = own ? (await retake(host, shown, { signal, check: own }).catch(unlessHalted))?.checked : "failed";
  debug("confirm", `The check of ${shown.finding.rule}: ${checked ?? "halted"}`);
  if (checked !== "failed") return checked === "passed" ? "ruled-out" : "unchecked";
  const finding: Finding = outcome === "bug" ? { ...shown.finding, severity: "warning" } : shown.finding;
  return { ...shown, finding, sameBug: rulesOfBug(shown).filter((rule) => !ignore?.includes(rule)) };
}

/** The finding stands, whatever the trial shows. */
export async function withTriedFix(host: Host, found: Confirmed, { signal, checkOf }: Confirming): Promise<Confirmed> {
  return { ...found, trial: await tryFix(host, found, { signal, check: checkOf?.(found) }).catch(unlessHalted) };
}

/** Both. Gives nothing unless the check fails. */
export async function confirm(host: Host, shown: Reproduction, confirming: Confirming): Promise<Confirmed | undefined> {
  const checked = await check(host, shown, confirming);
  return typeof checked === "string" ? undefined : withTriedFix(host, checked, confirming);
}
