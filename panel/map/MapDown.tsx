import { Fragment, type JSX } from "preact";
import { useStore } from "../store/store.ts";
import { EntryCell, PrunedCell, type FindingsAt } from "./EntryCell.tsx";
import { hostOf, laneName, layOutBranches, layOutLanes, type Run } from "./layout.ts";
import { StepButton } from "./StepButton.tsx";

/** Each step has two rows: its own, and one for the branches that were pruned after it. */
const rowOf = (step: number): number => 2 + 2 * step;

const place = ({ from, to }: Omit<Run<never>, "item">, gridColumn: number): Record<string, string | number> => ({
  gridRow: `${rowOf(from)} / ${rowOf(to) + 1}`,
  gridColumn,
});

/** For a narrow panel: steps down, frames across. */
export function MapDown({ findingsAt }: { findingsAt: FindingsAt }): JSX.Element {
  const { joint, frames } = useStore().shown;
  const lanes = layOutLanes(joint);
  const branches = layOutBranches(joint.steps);
  const columns = 1 + 2 * lanes.length;
  return (
    <>
      {joint.steps.map((_, at) => (
        <StepButton key={at} index={at} style={{ gridRow: rowOf(at), gridColumn: `1 / span ${columns}` }} />
      ))}
      {lanes.map((lane, at) => (
        <Fragment key={lane.lane}>
          {lanes.length > 1 && (
            <span class="lane clip" style={{ gridColumn: `${2 + 2 * at} / span 2` }}>
              {laneName(lane, frames)}
            </span>
          )}
          {lane.documents.map((run) => (
            <span key={`document ${run.from}`} class="document" style={place(run, 2 + 2 * at)}>
              <span class="unseen">{hostOf(joint, lane, run)}</span>
            </span>
          ))}
          {lane.entries.map((run) => (
            <EntryCell key={run.from} run={run} findingsAt={findingsAt} style={place(run, 3 + 2 * at)} />
          ))}
        </Fragment>
      ))}
      {[...new Set(branches.map(({ root }) => root))].map((root) => (
        <div key={root} class="branches" style={{ gridRow: rowOf(root) + 1, gridColumn: `3 / span ${columns - 2}` }}>
          {branches
            .filter((branch) => branch.root === root)
            .map(({ steps }, row) => (
              <p key={row}>
                <span class="muted">↳ pruned</span>
                {steps.map((step, at) => (
                  <PrunedCell key={at} step={step} findingsAt={findingsAt} />
                ))}
              </p>
            ))}
        </div>
      ))}
    </>
  );
}
