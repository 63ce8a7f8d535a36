import type { JSX } from "preact";
import { isGap, type Navigation } from "../../session/history.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { useNow } from "../controls/use-now.ts";
import { RowList, type Drawing, type Layout, type Sight } from "../log/RowList.tsx";
import { useStore } from "../store/store.ts";
import { LogControls } from "../toolbar/LogControls.tsx";
import { Workspace } from "../Workspace.tsx";
import { Axis } from "./Axis.tsx";
import { BarRow } from "./BarRow.tsx";
import { FRAME, Frames } from "./Frames.tsx";
import { ticksOf } from "./ticks.ts";
import { barSpan, lastActivity, wholeSpan, zoomIn, zoomOut } from "./time-range.ts";
import { TimeScale } from "./time-scale.ts";

/** A navigation that hangs must not stretch the axis for ever. */
const GROWS_FOR_MS = 30_000;
/** From this width on, a row's name stands beside its bar, and not above it. */
const BESIDE_WIDTH = 700;
const NAME_SHARE = 0.32;
const MARGIN = 8;

const layout = (width: number): Layout =>
  width >= BESIDE_WIDTH
    ? { name: "timeline-rows beside", rowHeight: 22, header: false }
    : { name: "timeline-rows above", rowHeight: 34, header: false };

const header = ["Navigation", "Outcome", "Time"].map((title) => (
  <span key={title} role="columnheader">
    {title}
  </span>
));

function Legend({
  closer,
  further,
}: {
  closer: (() => void) | undefined;
  further: (() => void) | undefined;
}): JSX.Element {
  return (
    <div class="legend muted">
      <span>
        <i class="phase before" /> to commit
      </span>
      <span>
        <i class="phase handler" /> to settled
      </span>
      <span class="grow">
        <i class="fold" /> idle, folded
      </span>
      <IconButton icon="plus" label="Zoom in" disabled={!closer} onClick={() => closer?.()} />
      <IconButton icon="minus" label="Zoom out" disabled={!further} onClick={() => further?.()} />
    </div>
  );
}

function Chart(): JSX.Element {
  const store = useStore();
  const { model, range, moment, selectedNavigation: selected } = store;
  const last = lastActivity(model);
  const running = store.live && model.pending.size > 0 && Date.now() - last < GROWS_FOR_MS;
  const clock = useNow(running);
  const now = running ? clock : last;
  const whole = wholeSpan(model, now);
  const span = range.value;

  /** The axis spans the rows in sight, so that they can be told apart in a session of any length. */
  function draw({ rows, width }: Sight): Drawing {
    const navigations = rows.filter((row): row is Navigation => !isGap(row));
    const left = width >= BESIDE_WIDTH ? Math.round(width * NAME_SHARE) : MARGIN;
    const spans = navigations.map((navigation) => barSpan(navigation, now, span));
    const scale = new TimeScale(spans, Math.max(0, width - left - MARGIN), FRAME.most);
    const ticks = ticksOf(scale, whole[0]);
    const focus = selected?.start ?? moment.value ?? spans.at(-1)?.[0] ?? 0;
    const lines = ticks.map(({ x }) => `linear-gradient(var(--grid) 0 0) ${Math.round(x)}px 0 / 1px 100% no-repeat`);
    return {
      style: { "--axis-left": `${left}px`, "--axis-width": `${scale.width}px`, "--grid-lines": lines.join() || "none" },
      renderRow: (props) => <BarRow key={props.index} {...props} scale={scale} now={now} />,
      above: model.navigations.length > 0 && (
        <div class="timeline-top">
          <Frames navigations={navigations} scale={scale} />
          <Axis scale={scale} ticks={ticks} whole={whole} />
        </div>
      ),
      below: model.navigations.length > 0 && (
        <Legend
          closer={spans.length > 0 ? () => (range.value = zoomIn(scale, 0.4, scale.xOf(focus))) : undefined}
          further={span && (() => (range.value = zoomOut(span, 2.5, model, whole)))}
        />
      ),
    };
  }

  return (
    <>
      <LogControls />
      <RowList label="Timeline" layout={layout} header={header} draw={draw} />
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
