import { faultyLineOf } from "../../session/findings/identity.ts";
import type { Redaction } from "../../session/file-format.ts";
import { fillValues } from "../../session/replay/needs.ts";
import type { StepAction } from "../../session/replay/step.ts";
import { afterGrace } from "../safety/time-limit.ts";
import type { Host } from "../walk/host.ts";
import { foldCauses, isSameBug } from "./causes.ts";
import { confirm, type Confirming } from "./confirm.ts";
import { reproduce, type Attempt, type Reproduction } from "./reproduce.ts";
import { shrink } from "./shrink.ts";
import type { Suspect } from "../walk/suspects.ts";
import type { AuditAction } from "../../drive/step.ts";

export interface Shrinking extends Confirming {
  redactions: readonly Redaction[];
  /** What the file lacks, by name or by placeholder. */
  values: Record<string, string>;
  onAttempt: (attempt: Attempt) => void;
  onShorter: (shown: Reproduction) => void;
}

const isReplayed = (action: AuditAction): action is StepAction =>
  !/^(type|hover|double-click|escape|scroll|uncache|fresh-tab)$/.test(action.kind);

/** The values go to the page alone. The steps keep their placeholders, and so does all that is written from them. */
export function withValues(host: Host, { redactions, values }: Pick<Shrinking, "redactions" | "values">): Host {
  const fill = (action: AuditAction): AuditAction =>
    isReplayed(action) ? fillValues(action, redactions, ({ id, name }) => values[id] ?? values[name] ?? id) : action;
  return {
    ...host,
    async open(options) {
      const tab = await host.open(options);
      return { ...tab, attempt: (frame, action) => tab.attempt(frame, fill(action)) };
    },
  };
}

/** The fewest steps that show a finding of a person's session, with its fix tried. Nothing if it does not show again, or its test does not fail. */
export async function shrinkSession(
  host: Host,
  seen: Suspect,
  shrinking: Shrinking,
): Promise<Reproduction | undefined> {
  const { signal, onAttempt, onShorter } = shrinking;
  const [{ rule }, source] = [seen.finding, faultyLineOf(seen.finding)];
  // The file may lack the maps, or be of another build, so another line alone does not make it another bug.
  const isOfOtherBuild = ({ finding, cause }: Suspect): boolean =>
    cause !== seen.cause &&
    finding.rule === rule &&
    (!source ||
      !faultyLineOf(finding) ||
      (finding.route === seen.finding.route && finding.variant === seen.finding.variant));
  const isWanted = (other: Suspect): boolean => isSameBug(other, seen) || isOfOtherBuild(other);
  const filled = withValues(host, shrinking);
  const shortest = await shrink(
    seen,
    async (steps) => (signal.aborted ? undefined : reproduce(filled, steps, { signal, isWanted, onAttempt })),
    onShorter,
  );
  const confirmed = shortest && (await confirm(filled, shortest, { ...shrinking, signal: afterGrace(signal) }));
  return confirmed && foldCauses([confirmed], () => false)[0];
}
