import { runCommand } from "../control/run-command.ts";
import { applyPolyfill } from "../polyfill/apply-polyfill.ts";
import { toJson } from "../recorder/builtins.ts";
import { createRecorder } from "../recorder/recorder.ts";
import { watchViews } from "../recorder/views/watch-views.ts";
import { offerTools } from "./agent-tools.ts";
import { createGlobal, type Navscope } from "./global.ts";
import { HUB, hubOf } from "./hub-of.ts";
import { createHub, type Hub } from "./hub.ts";
import { controlDrawer, type LoadDrawer } from "./open-drawer.ts";
import { DOWNLOAD_FRAME } from "./save-file.ts";
import { takeUnrecorded, UNRECORDED } from "./unrecorded.ts";

function findAncestorHub(frame: Window): Hub | undefined {
  if (frame.parent === frame) return undefined;
  try {
    return hubOf(frame.parent) ?? findAncestorHub(frame.parent);
  } catch {
    // The parent is of another origin, but its own parent may not be.
    return findAncestorHub(frame.parent);
  }
}

/** Installs the polyfill if need be, starts recording this window and defines `navscope` on it, once. */
export function instrument(loadDrawer: LoadDrawer): void {
  if (hubOf(window) || window.name === DOWNLOAD_FRAME) return;
  const unrecorded = takeUnrecorded();
  applyPolyfill();
  const hub = findAncestorHub(window) ?? createHub();
  // As by `navscope status`, long after the page has loaded.
  const isLate = window === top && document.readyState === "complete" && location.protocol.startsWith("http");
  const recorder = createRecorder({ inherits: true, opening: isLate ? "snapshot" : "document" });
  const { id, receive } = hub.join(
    window,
    (command, answer) => runCommand(recorder, command, answer),
    (draft) => toJson(recorder.complete(draft)),
  );
  recorder.addViews(watchViews);
  recorder.startDrafts(receive);
  const navscope: Navscope = Object.defineProperties(
    createGlobal(hub, id, controlDrawer(hub, loadDrawer), unrecorded),
    {
      [HUB]: { value: hub },
      [UNRECORDED]: { value: unrecorded },
    },
  );
  Object.defineProperty(window, "navscope", { value: navscope, writable: true, configurable: true });
  if (window === top) offerTools(navscope);
  // The first call should find the entry list there.
  recorder.introduce();
}
