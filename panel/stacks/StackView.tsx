import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { isLibraryFrame } from "../../session/stacks/ownership.ts";
import { useStore } from "../store/store.ts";
import { SourceLink } from "./SourceLink.tsx";

/** A stack with each run of library frames folded into one line. */
export function StackView({ stack, time }: { stack: string; time: number }): JSX.Element {
  const frames = useStore().stacks.resolve(stack, time);
  const [unfolded, setUnfolded] = useState(false);
  if (frames.length === 0) return <p class="muted">No source position: the console or a test made the call.</p>;
  const folded = frames.map((frame) => isLibraryFrame(frame) && !unfolded && !frames.every(isLibraryFrame));

  return (
    <ol class="stack">
      {frames.map((frame, at) => {
        if (!folded[at]) {
          return (
            <li key={at} class={isLibraryFrame(frame) ? "muted" : undefined}>
              <span class="clip">{frame.name ?? "(anonymous)"}</span> <SourceLink site={{ frame, stack, index: at }} />
              {isLibraryFrame(frame) && <span class="tag">library</span>}
            </li>
          );
        }
        if (folded[at - 1]) return null;
        const count = [...folded, false].indexOf(false, at) - at;
        return (
          <li key={at}>
            <button type="button" class="link muted" onClick={() => setUnfolded(true)}>
              Show {count} library {count === 1 ? "frame" : "frames"}
            </button>
          </li>
        );
      })}
    </ol>
  );
}
