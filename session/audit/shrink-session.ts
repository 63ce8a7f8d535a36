import type { Redaction } from "../file/format.ts";
import { fillValues } from "../replay/needs.ts";
import type { Act } from "../replay/step.ts";
import type { Lab } from "./lab.ts";
import { reproduce, type Reproduction } from "./reproduce.ts";
import { shrink } from "./shrink.ts";
import type { Sighting } from "./sightings.ts";
import type { AuditAct } from "./step.ts";
import type { Trial } from "./trial.ts";

export interface Shrinking {
  signal: AbortSignal;
  redactions: readonly Redaction[];
  /** What the file lacks, by name or by placeholder. */
  values: Record<string, string>;
  onTrial: (trial: Trial) => void;
  onShorter: (shown: Reproduction) => void;
}

const isReplayed = (act: AuditAct): act is Act => !/^(type|scroll|uncache|fresh-tab)$/.test(act.kind);

/** The values go to the page alone. The steps keep their placeholders, and so does all that is written from them. */
function withValues(lab: Lab, { redactions, values }: Shrinking): Lab {
  const fill = (act: AuditAct): AuditAct =>
    isReplayed(act) ? fillValues(act, redactions, ({ id, name }) => values[id] ?? values[name] ?? id) : act;
  return {
    ...lab,
    async open(options) {
      const tab = await lab.open(options);
      return { ...tab, attempt: (frame, act) => tab.attempt(frame, fill(act)) };
    },
  };
}

/** The fewest steps that show a finding of a person's session, or nothing if the app does not show it again. */
export function shrinkSession(lab: Lab, seen: Sighting, shrinking: Shrinking): Promise<Reproduction | undefined> {
  const { signal, onTrial, onShorter } = shrinking;
  const { rule, source } = seen.finding;
  // The file may lack the maps, or be of another build, so another line alone does not make it another bug.
  const isWanted = ({ finding, cause }: Sighting): boolean =>
    cause === seen.cause ||
    (finding.rule === rule && (!source || !finding.source || finding.message === seen.finding.message));
  const filled = withValues(lab, shrinking);
  return shrink(
    seen,
    async (steps) => (signal.aborted ? undefined : reproduce(filled, signal, steps, isWanted, onTrial)),
    onShorter,
  );
}
