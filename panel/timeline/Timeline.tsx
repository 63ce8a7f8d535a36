import type { JSX } from "preact";
import { IconButton } from "../controls/IconButton.tsx";
import { useNow } from "../controls/use-now.ts";
import { RowList } from "../log/RowList.tsx";
import { useStore } from "../store/store.ts";
import { LogControls } from "../toolbar/LogControls.tsx";
import { Frames } from "../views/Frames.tsx";
import { Workspace } from "../Workspace.tsx";
import { BarRow } from "./BarRow.tsx";
import { Overview } from "./Overview.tsx";
import { Ticks } from "./Ticks.tsx";
import { lastActivity, wholeSpan, zoom } from "./time-scale.ts";

const LAYOUT = { name: "timeline-rows", rowHeight: 22, header: true };
/** A navigation that hangs must not stretch the axis for ever. */
const GROWS_FOR_MS = 30_000;

function Chart(): JSX.Element {
  const store = useStore();
  const { model, range, moment, selectedNavigation: selected } = store;
  const last = lastActivity(model);
  const running = store.live && model.pending.size > 0 && Date.now() - last < GROWS_FOR_MS;
  const clock = useNow(running);
  const now = running ? clock : last;
  const whole = wholeSpan(model, now);
  const span = range.value ?? whole;
  // With no better focus, zoom in on a navigation, since most of any session is the time between them.
  const focus =
    selected?.start ?? moment.value ?? model.navigations.findLast(({ start }) => start <= span[1])?.start ?? span[0];

  const header = (
    <>
      <span role="columnheader" class="cell-url">
        Navigation
      </span>
      <span role="columnheader" class="track" aria-label="Time">
        {model.navigations.length > 0 && <Ticks span={span} count={4} />}
      </span>
      <span role="columnheader" class="cell-outcome">
        Outcome
      </span>
    </>
  );
  return (
    <>
      <LogControls />
      {model.navigations.length > 0 && (
        <div class="timeline-top">
          <Frames />
          <Overview whole={whole} />
          <div class="legend muted">
            <span>
              <i class="phase before" /> before commit
            </span>
            <span>
              <i class="phase handler" /> until settled
            </span>
            <span class="grow">
              <i class="phase end good" /> outcome
            </span>
            <IconButton icon="plus" label="Zoom in" onClick={() => (range.value = zoom(span, 0.4, focus, whole))} />
            <IconButton
              icon="minus"
              label="Zoom out"
              disabled={!range.value}
              onClick={() => (range.value = zoom(span, 2.5, focus, whole))}
            />
          </div>
        </div>
      )}
      <RowList
        label="Timeline"
        layout={() => LAYOUT}
        header={header}
        renderRow={(props) => <BarRow key={props.index} {...props} span={span} now={now} />}
      />
    </>
  );
}

export function Timeline(): JSX.Element {
  return (
    <Workspace>
      <Chart />
    </Workspace>
  );
}
