import type { JSX } from "preact";
import type { Finding } from "../../session/findings/index.ts";
import type { Navigation, Outcome as Kind } from "../../session/history.ts";
import { Marker } from "../findings/FindingMarker.tsx";
import { useFindings } from "../findings/findings.ts";

/** What is usual has no colour. */
const looks: Record<Kind, [mark: string, tone: string]> = {
  pending: ["◔", "busy"],
  success: ["✓", "muted"],
  download: ["↓", "muted"],
  aborted: ["⊘", "warn"],
  cancelled: ["⊘", "warn"],
  error: ["✕", "bad"],
  threw: ["✕", "bad"],
  dropped: ["✕", "bad"],
  rejected: ["✕", "bad"],
};

/** The colour of a navigation, given its findings with the worst first. */
export function toneOf(outcome: Kind, [worst]: Finding[] = []): string {
  if (worst?.severity === "error") return "bad";
  return worst?.severity === "warning" && looks[outcome][1] !== "bad" ? "warn" : looks[outcome][1];
}

export function Outcome({ outcome, error }: Pick<Navigation, "outcome" | "error">): JSX.Element {
  return (
    <span class={toneOf(outcome)} title={error && `${error.name}: ${error.message}`.slice(0, 500)}>
      <span aria-hidden="true">{looks[outcome][0]} </span>
      {outcome}
    </span>
  );
}

interface CellProps {
  navigation: Navigation;
  selected: boolean;
  /** Says nothing of a plain success. */
  brief?: boolean;
}

/**
 * One message for a row. A navigation that shows a bug is no success, whatever the browser made of it. Where the
 * marker stands in for the outcome's own mark, the cell's text keeps that mark, since `navscope open` prints it.
 */
export function OutcomeCell({ navigation: { id, outcome, error }, selected, brief }: CellProps): JSX.Element {
  const findings = useFindings().of(id);
  const succeeded = outcome === "success";
  return (
    <span role="gridcell" class="cell-outcome" data-outcome={outcome}>
      {findings[0] ? (
        <Marker
          findings={findings}
          navigation={id}
          text={
            succeeded ? (
              findings[0].rule
            ) : (
              <>
                <span hidden>{looks[outcome][0]} </span>
                {outcome}
              </>
            )
          }
          tabIndex={selected ? 0 : -1}
        />
      ) : (
        !(brief && succeeded) && <Outcome outcome={outcome} error={error} />
      )}
    </span>
  );
}
