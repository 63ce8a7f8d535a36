import type { JSX } from "preact";
import type { Navigation, Outcome as Kind } from "../../session/history.ts";

const looks: Record<Kind, [mark: string, tone: string]> = {
  pending: ["◔", "busy"],
  success: ["✓", "good"],
  download: ["↓", "good"],
  aborted: ["⊘", "warn"],
  cancelled: ["⊘", "warn"],
  error: ["✕", "bad"],
  threw: ["✕", "bad"],
  dropped: ["✕", "bad"],
  rejected: ["✕", "bad"],
};

export const toneOf = (outcome: Kind): string => looks[outcome][1];

export function Outcome({ outcome, error }: Pick<Navigation, "outcome" | "error">): JSX.Element {
  return (
    <span class={toneOf(outcome)} title={error && `${error.name}: ${error.message}`.slice(0, 500)}>
      <span aria-hidden="true">{looks[outcome][0]} </span>
      {outcome}
    </span>
  );
}
