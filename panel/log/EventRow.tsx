import type { JSX } from "preact";
import type { SessionEvent } from "../../session/events/schema.ts";
import { formatDuration } from "../../session/model/describe.ts";
import { siteInStack } from "../../session/stacks/call-site.ts";
import { SourceLink } from "../stacks/SourceLink.tsx";
import { useStore } from "../store/store.ts";
import { describeEvent } from "./describe-event.ts";

export function EventRow({ event, start }: { event: SessionEvent; start: number }): JSX.Element {
  const { stacks } = useStore();
  const text = describeEvent(event).slice(0, 500);
  return (
    <div role="row" class="row event" aria-level={2}>
      <span role="gridcell" class="event-type mono">
        {event.type}
      </span>
      <span role="gridcell" class="grow clip muted" title={text}>
        {text}
      </span>
      <span role="gridcell" class="cell-source">
        {"stack" in event && <SourceLink site={siteInStack(event.stack, stacks.resolve, event.time)} />}
      </span>
      <span role="gridcell" class="cell-time muted">
        +{formatDuration(Math.max(0, event.time - start))}
      </span>
    </div>
  );
}
