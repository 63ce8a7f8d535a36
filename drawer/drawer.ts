import { mountPanel } from "../panel/mount.tsx";
import type { Connection } from "../session/actions/commands.ts";
import type { SessionEvent } from "../session/events/schema.ts";
import type { Drawer } from "../runtime/instrumented/open-drawer.ts";
import { saveFile } from "../runtime/instrumented/save-file.ts";
import { loadSource } from "./load-source.ts";

const LEAST_HEIGHT = 120;
const KEY_STEP = 40;

/** Important, so that no rule of the page's outranks them. */
const STYLES = `
:host {
  all: initial !important;
  position: fixed !important;
  inset: auto 0 0 !important;
  z-index: 2147483647 !important;
  display: block !important;
  direction: ltr !important;
}
:host([hidden]) { display: none !important; }
.drawer { display: flex; flex-direction: column; height: 55vh; max-height: 95vh; box-shadow: 0 -2px 12px #0004; }
.grip { flex: none; height: 12px; background: #5f6368 linear-gradient(#fff, #fff) center / 36px 3px no-repeat; cursor: row-resize; touch-action: none; }
.grip:focus-visible { outline: none; background-color: #0b57d0; }
.content { flex: 1; min-height: 0; }`;

/** What is done in the drawer is not for the page's own listeners. */
const PRIVATE_EVENTS = [
  "click",
  "keydown",
  "keyup",
  "input",
  "change",
  "pointerdown",
  "pointerup",
  "mousedown",
  "mouseup",
  "touchstart",
  "focusin",
  "wheel",
];

function part(className: string): HTMLElement {
  return Object.assign(document.createElement("div"), { className });
}

function createGrip(drawer: HTMLElement): HTMLElement {
  const grip = Object.assign(part("grip"), {
    role: "separator",
    ariaLabel: "Height of Navscope",
    ariaValueNow: "55",
    tabIndex: 0,
  });
  const resize = (height: number): void => {
    drawer.style.height = `${Math.max(LEAST_HEIGHT, height)}px`;
    grip.ariaValueNow = String(Math.round((100 * drawer.offsetHeight) / innerHeight));
  };
  grip.addEventListener("pointerdown", (event) => grip.setPointerCapture(event.pointerId));
  grip.addEventListener(
    "pointermove",
    (event) => grip.hasPointerCapture(event.pointerId) && resize(innerHeight - event.clientY + grip.offsetHeight / 2),
  );
  grip.addEventListener("keydown", (event) => {
    const step = event.key === "ArrowUp" ? KEY_STEP : event.key === "ArrowDown" ? -KEY_STEP : 0;
    if (!step) return;
    event.preventDefault();
    resize(drawer.offsetHeight + step);
  });
  return grip;
}

/** The panel in a shadow root. An iframe would isolate it as well, but would take part in the tab's history. */
export function createDrawer(tag: string, connection: Connection, past: readonly SessionEvent[]): Drawer {
  const host = document.createElement(tag);
  const shadow = host.attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  shadow.adoptedStyleSheets = [sheet];
  const [drawer, content] = [part("drawer"), part("content")];
  drawer.append(createGrip(drawer), content);
  shadow.append(drawer);
  for (const type of PRIVATE_EVENTS) host.addEventListener(type, (event) => event.stopPropagation(), { passive: true });

  const store = mountPanel(content, {
    connection,
    close: () => (host.hidden = true),
    saveFile,
    loadSource,
  });
  store.receive(past);

  return {
    show() {
      host.hidden = false;
      // Not in the body, which some routers replace.
      if (!host.isConnected) document.documentElement.append(host);
    },
  };
}
