import { Fragment, type JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { explainBackWith, findingsByEntry } from "../../session/diagnoses/findings-by-entry.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { describeFrame } from "../../session/model/describe.ts";
import { TOP_LANE } from "../../session/model/joint-history.ts";
import { parseUrl, pathOf } from "../../session/urls.ts";
import { Empty } from "../controls/Empty.tsx";
import { formatClock } from "../controls/format-clock.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { useSize } from "../controls/use-size.ts";
import { useFindings } from "../findings/findings.ts";
import { useStore } from "../store/store.ts";
import { Workspace } from "../Workspace.tsx";
import { EntryCell } from "./EntryCell.tsx";
import { layOutBranches, layOutLanes, type Run } from "./layout.ts";
import { StepButton } from "./StepButton.tsx";

const place = ({ from, to }: Omit<Run<never>, "item">, gridRow: number): Record<string, string | number> => ({
  gridColumn: `${from + 2} / ${to + 3}`,
  gridRow,
});

function onKeyDown(event: KeyboardEvent): void {
  const steps = Array.from((event.currentTarget as Element).querySelectorAll<HTMLElement>(".step"));
  const at = steps.indexOf(event.target as HTMLElement);
  const next = steps[{ ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: steps.length - 1 }[event.key] ?? -1];
  if (next) event.preventDefault();
  next?.focus();
}

function Diagram(): JSX.Element {
  const store = useStore();
  const { joint, frames } = store.shown;
  const findings = useFindings().shown;
  const scroller = useRef<HTMLDivElement>(null);
  const { width } = useSize(scroller);
  useLayoutEffect(() => {
    const pane = scroller.current;
    const step = pane?.querySelector<HTMLElement>(".step.current");
    if (pane && step) pane.scrollLeft = step.offsetLeft + step.offsetWidth / 2 - pane.clientWidth * 0.7;
  }, [joint.steps[joint.index], width]);
  if (joint.steps.length === 0) return <Empty title="No history yet">Open a page, and its steps are drawn here.</Empty>;

  const lanes = layOutLanes(joint);
  const branches = layOutBranches(joint.steps);
  const rows = 1 + 2 * lanes.length;
  const unknown = (frames.get(TOP_FRAME)?.historyLength ?? 0) - joint.steps.length;
  const marks = findingsByEntry(findings, store.model);
  const moment = store.moment.value;
  return (
    <>
      <div class="map-summary">
        <p class="grow">
          {explainBackWith(findings, store.model, store.shown).slice(0, 800)}{" "}
          {unknown > 0 && (
            <span class="muted">
              The tab has {unknown} more {unknown === 1 ? "step" : "steps"} that the recording did not see.
            </span>
          )}
        </p>
        {moment !== undefined && (
          <IconButton
            icon="close"
            label="Show the latest steps"
            text={`At ${formatClock(moment)}`}
            onClick={() => (store.moment.value = undefined)}
          />
        )}
      </div>
      <div class="scroll" ref={scroller}>
        <div class="map" role="group" aria-label="History map" onKeyDown={onKeyDown}>
          {joint.steps.map((_, at) => (
            <StepButton key={at} index={at} rows={rows} />
          ))}
          <span class="lane muted" style={{ gridRow: 1 }}>
            Step
          </span>
          {lanes.map(({ lane, entries, documents }, at) => (
            <Fragment key={lane}>
              <span class="lane" style={{ gridRow: `${2 + 2 * at} / span 2` }}>
                <span>{lane === TOP_LANE ? "Page" : describeFrame(frames.get(entries.at(-1)?.item.frame ?? ""))}</span>
              </span>
              {documents.map((run) => (
                <span key={`document ${run.from}`} class="document" style={place(run, 2 + 2 * at)}>
                  <span class="clip">{parseUrl(joint.cellAt(lane, run.from)?.url)?.host || "document"}</span>
                </span>
              ))}
              {entries.map((run) => (
                <EntryCell
                  key={run.from}
                  cell={run.item}
                  current={run.from <= joint.index && joint.index <= run.to}
                  findings={marks.get(run.item.key) ?? []}
                  style={place(run, 3 + 2 * at)}
                />
              ))}
            </Fragment>
          ))}
          {branches.length > 0 && (
            <span class="lane pruned muted" style={{ gridRow: `${rows + 1} / span ${branches.length}` }}>
              Pruned
            </span>
          )}
          {branches.map(({ steps, from, drop }, row) => (
            <Fragment key={row}>
              <span class="fork" style={{ gridColumn: from + 1, gridRow: rows + 1 + row, "--drop": drop }} />
              {steps.map(({ cells: [cell] }, at) => (
                <span
                  key={at}
                  class="cell pruned"
                  title={`Pruned: ${cell?.url?.slice(0, 2000)}`}
                  style={place({ from: from + at, to: from + at }, rows + 1 + row)}
                >
                  <span class="clip">
                    {cell?.lane !== TOP_LANE && "iframe "}
                    {pathOf(cell?.url).slice(0, 200)}
                  </span>
                </span>
              ))}
            </Fragment>
          ))}
        </div>
      </div>
    </>
  );
}

/** The tab's joint history: steps across, frames down. */
export function HistoryMap(): JSX.Element {
  return (
    <Workspace entries={false}>
      <Diagram />
    </Workspace>
  );
}
