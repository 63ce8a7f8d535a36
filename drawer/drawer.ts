import { batch, effect, signal } from "@preact/signals";
import { mountPanel } from "../panel/mount.tsx";
import { loadSource } from "../runtime/instrumented/load-source.ts";
import type { Hub } from "../runtime/instrumented/hub.ts";
import { markTimeline } from "../session/timeline-spans.ts";
import { carryAcrossLoads } from "./carried-state.ts";
import type { SessionEvent } from "../session/events/schema.ts";
import { readSourceResponse } from "../session/stacks/scripts.ts";
import type { StackFrame } from "../session/stacks/parse.ts";
import { loadDrawerState, storeDrawerState } from "../runtime/instrumented/drawer-state.ts";
import type { Drawer, ServerOffers } from "../runtime/instrumented/open-drawer.ts";
import { saveFile } from "../runtime/instrumented/save-file.ts";
import { keepAboveModals } from "./above-modals.ts";
import { mountButton } from "./FindingsButton.tsx";
import { createGrip } from "./grip.ts";
import { openInEditor } from "./open-in-editor.ts";
import { openReplayWindow } from "./replay-window.ts";

/** Of the viewport's height. */
const DEFAULT_PERCENT = 55;
const MOST_PERCENT = 95;

/** Muted rules, above all. Earlier releases kept them for one tab. To name a storage throws where it is blocked, which the panel expects only of these. */
const PREFERENCES = {
  getItem: (key: string) => localStorage.getItem(key) ?? sessionStorage.getItem(key),
  setItem: (key: string, value: string) => localStorage.setItem(key, value),
};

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
:host([data-open]) { position: static !important; }
:host([data-open]) .layer { position: fixed; inset: auto 0 0; z-index: 2147483647; }
.layer[popover] + .room, :host(:not([data-open])) .room { display: none; }
.layer[popover] { inset: auto 0 0; width: auto; margin: 0; padding: 0; border: 0; overflow: visible; background: none; }
.layer::backdrop { display: none; }
.drawer[hidden] { display: none; }
.drawer { display: flex; flex-direction: column; max-height: ${MOST_PERCENT}vh; box-shadow: 0 -2px 12px #0004; }
.grip { flex: none; height: 12px; background: #5f6368 linear-gradient(#fff, #fff) center / 36px 3px no-repeat; cursor: row-resize; touch-action: none; }
.grip:focus-visible { outline: none; background-color: #0b57d0; }
.content { flex: 1; min-height: 0; }
.launcher button {
  position: fixed; right: max(12px, env(safe-area-inset-right)); bottom: max(12px, env(safe-area-inset-bottom));
  height: 32px; padding: 0 6px 0 12px; border: 1px solid #fff6; border-radius: 16px; cursor: pointer;
  background: #202124; color: #fff; font: 12px/20px system-ui, sans-serif; box-shadow: 0 1px 4px #0005;
}
.launcher span { display: inline-block; min-width: 8px; margin-left: 4px; padding: 0 6px; border-radius: 10px; background: #5f6368; }
.launcher [data-severity=error] { background: #c5221f; }
.launcher [data-severity=warning] { background: #fbbc04; color: #202124; }
@media print { .launcher { display: none; } }`;

/** What is done in the drawer is not for the page's own listeners. */
const PRIVATE_EVENTS = [
  "click",
  "keydown",
  "keypress",
  "keyup",
  "beforeinput",
  "paste",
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

const isTyping = ({ key, target }: KeyboardEvent, { host, activeElement }: ShadowRoot): boolean =>
  target === host && key.length === 1 && Boolean(activeElement?.matches("input:not([type=checkbox]), textarea"));

async function fetchReportScript(url: string): Promise<string> {
  const file = await readSourceResponse(await fetch(url));
  if (!file) throw new Error(`An HTML report needs dist/report.js, which is not served at ${url}.`);
  return file.text;
}

function part(className: string): HTMLElement {
  return Object.assign(document.createElement("div"), { className });
}

/** The panel in a shadow root. An iframe would isolate it as well, but would take part in the tab's history. */
export function createDrawer(
  tag: string,
  connection: Hub,
  past: readonly SessionEvent[],
  server: Partial<ServerOffers> = {},
): Drawer {
  const { editor, policy, report } = server;
  const host = document.createElement(tag);
  const shadow = host.attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  shadow.adoptedStyleSheets = [sheet];
  const [isOpen, height] = [signal(false), signal<number>()];
  const [drawer, content, launcher] = [part("drawer"), part("content"), part("launcher")];
  const grip = createGrip(drawer, (pixels) => (height.value = pixels));
  drawer.append(grip, content);
  const layer = Object.assign(document.createElement("section"), { className: "layer", ariaLabel: "Navscope" });
  layer.append(drawer, launcher);
  // As high as the drawer, after the page's own content, so that the end of that can be scrolled into sight.
  const room = part("room");
  shadow.append(layer, room);
  for (const type of PRIVATE_EVENTS) host.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  // A page's shortcuts may listen as a key comes down to its target. The panel itself has no use for a typed letter.
  for (const type of ["keydown", "keypress", "keyup"] as const)
    addEventListener(type, (event) => isTyping(event, shadow) && event.stopImmediatePropagation(), true);

  function close(): void {
    isOpen.value = false;
    launcher.querySelector("button")?.focus();
  }
  function openSource(frame: StackFrame): void {
    openInEditor(editor ?? "", frame).catch(({ message }: Error) => {
      store.notice.value = { tone: "failed", text: `The editor was not opened. ${message}` };
    });
  }
  const store = mountPanel(content, {
    connection,
    close,
    saveFile,
    loadSource,
    openReplayWindow,
    openSource: editor ? openSource : undefined,
    reportScript: report === undefined ? undefined : () => fetchReportScript(report),
    storage: PREFERENCES,
    policy,
    markTimeline,
  });
  carryAcrossLoads(store, () => connection.caughtUp().then(() => connection.log.model.events), past);

  function restore(): void {
    const state = loadDrawerState();
    batch(() => {
      isOpen.value = state !== undefined;
      height.value = state?.height ?? height.value;
      store.tab.value = state?.tab ?? store.tab.value;
    });
  }
  restore();
  if (window === top) addEventListener("pageshow", ({ persisted }) => persisted && restore());
  effect(() => {
    drawer.hidden = !isOpen.value;
    launcher.hidden = isOpen.value;
    host.toggleAttribute("data-open", isOpen.value);
    room.style.height = drawer.style.height = height.value ? `${height.value}px` : `${DEFAULT_PERCENT}vh`;
    grip.ariaValueNow = String(
      height.value ? Math.min(MOST_PERCENT, Math.round((100 * height.value) / innerHeight)) : DEFAULT_PERCENT,
    );
    storeDrawerState(isOpen.value ? { height: height.value, tab: store.tab.value } : undefined);
  });

  const attach = keepAboveModals(host, layer);
  connection.subscribe(attach);
  attach();

  function show(): void {
    isOpen.value = true;
    attach();
  }
  function showAndFocus(): void {
    show();
    grip.focus();
  }
  return { show, showButton: () => mountButton(launcher, store, showAndFocus) };
}
