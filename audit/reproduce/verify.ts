import { diagnoseFile } from "../../session/findings/diagnose-file.ts";
import type { Finding } from "../../session/findings/finding.ts";
import { applyPolicy, type Policy } from "../../session/findings/policy.ts";
import type { SessionEvent, View } from "../../session/events/schema.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { describeSteps } from "../../drive/step.ts";
import type { Host, TestCheck } from "../walk/host.ts";
import type { Reproduction } from "./reproduce.ts";
import { retake } from "./retake.ts";

/** `unverified`: the steps could not be carried through, which is never a fix. */
export interface Verification {
  outcome: "fixed" | "still-there" | "new-bug" | "unverified";
  /** Why it is unverified, or what the test's check says. */
  reason?: string;
  /** What the steps show now, of the bug itself or in its place. */
  found: Finding[];
}

const rulesIn = (findings: Finding[]): string[] => findings.flatMap(({ rule, also = [] }) => [rule, ...also]);
const viewsIn = (events: readonly SessionEvent[]): View[] =>
  events.filter((event): event is View => event.type === "view" && event.frame === TOP_FRAME);

/** An app that is down shows no history bug either. */
function describeOutage(recorded: readonly SessionEvent[], now: readonly SessionEvent[]): string | undefined {
  const [before, after] = [viewsIn(recorded), viewsIn(now)];
  const error = after.find(({ status = 0 }) => status >= 400 && !before.some((view) => view.status === status));
  if (error) return `The app answered with the status ${error.status}.`;
  if (after.some(({ login }) => login) && !before.some(({ login }) => login)) return "The app asks for a login.";
  const isBlank = (views: View[]): boolean => views.every(({ lines }) => lines.length === 0);
  return isBlank(after) && !isBlank(before) ? "The app rendered nothing." : undefined;
}

/** Takes a finding's steps on the app as it is now. The rules and its test's check both have to find nothing. */
export async function verify(
  host: Host,
  shown: Reproduction,
  { signal, check, policy }: { signal: AbortSignal; check?: TestCheck; policy: Policy },
): Promise<Verification> {
  const { finding, file, steps, device } = shown;
  const { halt, checked, suspects, model, taken } = await retake(host, shown, { signal, check, mayBeFixed: true });
  const found = suspects.map((suspect) => suspect.finding);
  const same = found.filter((one) => rulesIn([one]).includes(finding.rule));
  if (same.length > 0) return { outcome: "still-there", found: same };
  if (halt) {
    const step = describeSteps(steps, host.traffic.gate.safety.origin, device)[taken - 1];
    const why =
      halt.reason === "refused" ? `It sends ${halt.message}, which was held back. See --allow-post.` : halt.message;
    return { outcome: "unverified", reason: `Step ${taken} could not be taken: ${step}. ${why}`, found: [] };
  }
  const outage = describeOutage(file.events, model.events);
  if (outage) return { outcome: "unverified", reason: outage, found: [] };
  const known = rulesIn(diagnoseFile(file));
  const added = applyPolicy(found, policy).filter(
    ({ rule, severity, accepted }) => !known.includes(rule) && severity !== "info" && !accepted,
  );
  if (added.length > 0) return { outcome: "new-bug", found: added };
  if (checked === "failed") return { outcome: "still-there", reason: "The check of its test still fails.", found };
  return checked !== "broken"
    ? { outcome: "fixed", found: [] }
    : { outcome: "unverified", reason: "The check of its test could not be run.", found: [] };
}
