import type { JSX } from "preact";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { describeCause, describeFrame, formatDuration } from "../../session/model/describe.ts";
import { spanOf } from "../../session/model/navigations.ts";
import { siteOfNavigation } from "../../session/stacks/call-site.ts";
import { pathOf } from "../../session/urls.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { Url } from "../controls/Url.tsx";
import { useNow } from "../controls/use-now.ts";
import { SourceLink } from "../stacks/SourceLink.tsx";
import { replay } from "../store/actions.ts";
import { useStore } from "../store/store.ts";
import { OutcomeCell } from "./Outcome.tsx";
import { rowAttributes, type RowProps } from "./RowList.tsx";

export function NavigationRow(props: RowProps): JSX.Element {
  const { navigation, selected } = props;
  const store = useStore();
  const { start, end } = spanOf(navigation);
  const { type, url, name, frame, delta, rolledBack, bookkeeping, redirectedFrom } = navigation;
  const frames = store.model.frames;
  const running = end === undefined && store.live && !store.recording.paused.value;
  const now = useNow(running);
  const tabIndex = selected ? 0 : -1;
  const causeText = describeCause(navigation);
  return (
    <div {...rowAttributes(props)}>
      <span role="gridcell" class="cell-type">
        {type}
        {type === "traverse" && delta ? <span class="muted"> {delta > 0 ? `+${delta}` : `−${-delta}`}</span> : null}
      </span>
      <span role="gridcell" class="cell-url">
        <Url url={url} />
        {name && <span class="page-name clip muted">{name}</span>}
        {redirectedFrom[0] !== undefined && (
          <span class="muted clip via"> from {pathOf(redirectedFrom[0]).slice(0, 200)}</span>
        )}
        {rolledBack && <span class="tag">rolled back</span>}
        {frame !== TOP_FRAME && <span class="tag clip">{describeFrame(frames.get(frame))}</span>}
      </span>
      <span role="gridcell" class="cell-cause clip" title={causeText}>
        {causeText}
      </span>
      <span role="gridcell" class="cell-source">
        <SourceLink site={siteOfNavigation(navigation, store.stacks.resolve)} tabIndex={tabIndex} />
      </span>
      <OutcomeCell navigation={navigation} selected={selected} />
      <span role="gridcell" class="cell-time">
        {end !== undefined || running ? formatDuration(Math.max(0, (end ?? now) - start)) : ""}
      </span>
      <span role="gridcell" class="cell-action">
        {store.live && !bookkeeping && (
          <IconButton
            icon="play"
            label={`Replay ${pathOf(url)}`}
            tabIndex={tabIndex}
            onClick={() => replay(store, navigation)}
          />
        )}
      </span>
    </div>
  );
}
