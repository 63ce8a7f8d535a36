import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { rankOf } from "../../session/severity.ts";
import { explainBackWith, findingsByEntry } from "../../session/findings/findings-by-entry.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { plural } from "../../session/plain-text.ts";
import { Empty } from "../controls/Empty.tsx";
import { formatClock } from "../controls/format-clock.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { moveByKey } from "../controls/list-keys.ts";
import { useSize } from "../controls/use-size.ts";
import { Marker } from "../findings/FindingMarker.tsx";
import { useFindings } from "../findings/findings.ts";
import { useStore } from "../store/store.ts";
import { Workspace } from "../Workspace.tsx";
import type { FindingsAt } from "./EntryCell.tsx";
import { undrawnSteps } from "./layout.ts";
import { MapAcross } from "./MapAcross.tsx";
import { MapDown } from "./MapDown.tsx";

const ACROSS_WIDTH = 700;

function onKeyDown(event: KeyboardEvent, across: boolean): void {
  // These are left to scroll to the frames and the pruned branches.
  if (across && /^Arrow(Up|Down)$/.test(event.key)) return;
  const steps = Array.from((event.currentTarget as Element).querySelectorAll<HTMLElement>(".step"));
  const at = steps.indexOf(event.target as HTMLElement);
  const key = { ArrowLeft: "ArrowUp", ArrowRight: "ArrowDown" }[event.key] ?? event.key;
  const next = steps[moveByKey(key, at, steps.length) ?? -1];
  if (next) event.preventDefault();
  next?.focus();
}

function Steps({ findingsAt }: { findingsAt: FindingsAt }): JSX.Element {
  const { joint } = useStore().shown;
  const scroller = useRef<HTMLDivElement>(null);
  const { width } = useSize(scroller);
  // With the scrollbar, which one layout can have and the other not.
  const across = (scroller.current?.offsetWidth ?? 0) >= ACROSS_WIDTH;
  useLayoutEffect(() => {
    const pane = scroller.current;
    const step = pane?.querySelector<HTMLElement>(".step.current");
    if (!pane || !step) return;
    if (across) pane.scrollTo(step.offsetLeft + step.offsetWidth / 2 - pane.clientWidth * 0.7, 0);
    else pane.scrollTo(0, step.offsetTop + step.offsetHeight / 2 - pane.clientHeight * 0.7);
  }, [joint.steps[joint.index], width]);
  return (
    <div class="scroll" ref={scroller}>
      <div
        class={`map ${across ? "steps-across" : "steps-down"}`}
        role="group"
        aria-label="History map"
        onKeyDown={(event) => onKeyDown(event, across)}
      >
        {across ? <MapAcross findingsAt={findingsAt} /> : <MapDown findingsAt={findingsAt} />}
      </div>
    </div>
  );
}

function Diagram(): JSX.Element {
  const store = useStore();
  const { joint, frames } = store.shown;
  const findings = useFindings().shown;
  if (joint.steps.length === 0) return <Empty title="No history yet">Open a page, and its steps are drawn here.</Empty>;

  const unknown = (frames.get(TOP_FRAME)?.historyLength ?? 0) - joint.steps.length;
  const marks = findingsByEntry(findings, store.model);
  const findingsAt: FindingsAt = (cells) =>
    [...new Set(cells.flatMap(({ key }) => marks.get(key) ?? []))].sort(
      (a, b) => rankOf(b.severity) - rankOf(a.severity),
    );
  const undrawn = undrawnSteps(joint.steps);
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
          {undrawn.count > 0 && (
            <span class="muted">
              {" "}
              {plural(undrawn.count, "more pruned step")} {undrawn.count === 1 ? "is" : "are"} only in the log.{" "}
              <Marker findings={findingsAt(undrawn.kept.flatMap(({ cells }) => cells))} navigation={undefined} />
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
      <Steps findingsAt={findingsAt} />
    </>
  );
}

/** The tab's joint history. */
export function HistoryMap(): JSX.Element {
  return (
    <Workspace entries={false}>
      <Diagram />
    </Workspace>
  );
}
