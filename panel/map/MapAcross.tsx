import { Fragment, type JSX } from "preact";
import { useStore } from "../store/store.ts";
import { EntryCell, PrunedCell, type FindingsAt } from "./EntryCell.tsx";
import { hostOf, laneName, layOutBranches, layOutLanes, type Run } from "./layout.ts";
import { StepButton } from "./StepButton.tsx";

const place = ({ from, to }: Omit<Run<never>, "item">, gridRow: number): Record<string, string | number> => ({
  gridColumn: `${from + 2} / ${to + 3}`,
  gridRow,
});

/** Steps across, frames down. */
export function MapAcross({ findingsAt }: { findingsAt: FindingsAt }): JSX.Element {
  const { joint, frames } = useStore().shown;
  const lanes = layOutLanes(joint);
  const branches = layOutBranches(joint.steps);
  const branchRows = 1 + Math.max(...branches.map(({ row }) => row));
  const rows = 1 + 2 * lanes.length;
  return (
    <>
      {joint.steps.map((_, at) => (
        <StepButton key={at} index={at} style={{ gridColumn: at + 2, gridRow: `1 / span ${rows}` }} />
      ))}
      <span class="lane muted" style={{ gridRow: 1 }}>
        Step
      </span>
      {lanes.map((lane, at) => (
        <Fragment key={lane.lane}>
          <span class="lane" style={{ gridRow: `${2 + 2 * at} / span 2` }}>
            <span>{laneName(lane, frames)}</span>
          </span>
          {lane.documents.map((run) => (
            <span key={`document ${run.from}`} class="document" style={place(run, 2 + 2 * at)}>
              <span class="clip">{hostOf(joint, lane, run)}</span>
            </span>
          ))}
          {lane.entries.map((run) => (
            <EntryCell key={run.from} run={run} findingsAt={findingsAt} style={place(run, 3 + 2 * at)} />
          ))}
        </Fragment>
      ))}
      {branches.length > 0 && (
        <span class="lane pruned muted" style={{ gridRow: `${rows + 1} / span ${branchRows}` }}>
          Pruned
        </span>
      )}
      {branches.map(({ steps, from, row, drop }, key) => (
        <Fragment key={key}>
          <span class="fork" style={{ gridColumn: from + 2, gridRow: rows + 1 + row, "--drop": drop }} />
          {steps.map((step, at) => (
            <PrunedCell
              key={at}
              step={step}
              findingsAt={findingsAt}
              style={place({ from: from + at, to: from + at }, rows + 1 + row)}
            />
          ))}
        </Fragment>
      ))}
    </>
  );
}
