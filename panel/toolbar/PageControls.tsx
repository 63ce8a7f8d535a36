import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { pathOf } from "../../session/urls.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { useSize } from "../controls/use-size.ts";
import { rollBackTo, send } from "../store/actions.ts";
import { useStore } from "../store/store.ts";

/** In a narrower field the origin would leave no room for the path. */
const WHOLE_URL_WIDTH = 320;

/** The browser's own controls, for the frame that is filtered for or else the top one. */
export function PageControls(): JSX.Element {
  const store = useStore();
  const [typed, setTyped] = useState<string>();
  const frame = store.frame.value ?? TOP_FRAME;
  const url = store.present.frames.get(frame)?.url ?? "";
  const off = !store.live;
  const form = useRef<HTMLFormElement>(null);
  const path = pathOf(url);
  // A path that begins with two slashes would be read as a host.
  const shown = useSize(form).width < WHOLE_URL_WIDTH && !path.startsWith("//") ? path : url;

  function navigate(event: Event): void {
    event.preventDefault();
    const target = (typed ?? url).trim();
    setTyped(undefined);
    if (target) void send(store, `Navigate to ${target}`, frame, { kind: "navigate", url: target });
  }

  return (
    <>
      <IconButton
        icon="back"
        label="Back"
        disabled={off}
        onClick={() => send(store, "Back", frame, { kind: "back" })}
      />
      <IconButton
        icon="forward"
        label="Forward"
        disabled={off}
        onClick={() => send(store, "Forward", frame, { kind: "forward" })}
      />
      <IconButton
        icon="reload"
        label="Reload"
        disabled={off}
        onClick={() => send(store, "Reload", frame, { kind: "reload" })}
      />
      <form ref={form} class="grow" onSubmit={navigate}>
        <input
          type="text"
          aria-label="Navigate to URL"
          placeholder="Type a URL and press Enter"
          spellcheck={false}
          disabled={off}
          title={url.slice(0, 2000)}
          value={typed ?? shown}
          onInput={(event) => setTyped(event.currentTarget.value)}
          onKeyDown={(event) => event.key === "Escape" && setTyped(undefined)}
        />
      </form>
      <IconButton
        icon="undo"
        label="Roll back"
        text="Roll back"
        title="Undo the latest navigation"
        disabled={off || store.recording.paused.value}
        onClick={() => rollBackTo(store)}
      />
    </>
  );
}
