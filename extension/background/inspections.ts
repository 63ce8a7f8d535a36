import browser, { type Runtime } from "webextension-polyfill";
import { showsErrorPage } from "../../session/events/load-error.ts";
import type { ToBridge, ToPanel } from "../messages.ts";
import { explainSilence, inject, tell, tellNewDocument } from "./frames.ts";
import { syncRegistrations, type Inspected } from "./registrations.ts";
import { siteOf } from "./site-settings.ts";

/** After a restart, panels take a moment to reconnect. Until then no tab is known to be uninspected. */
const GRACE_MS = 1000;

/** An open panel. A tab can have several. */
export interface Inspection {
  tabId: number;
  port: Runtime.Port;
  /** Of its mailbox. */
  address: string;
  /** By frame id. A frame that is navigating counts for the site that it is going to as well. */
  sites: Map<number, string[]>;
}

/** Only Chromium lets content scripts into session storage, where they park messages. */
interface SessionArea {
  setAccessLevel?(options: { accessLevel: string }): Promise<void>;
}

interface FrameEvent {
  tabId: number;
  frameId: number;
  url: string;
}

const inspections = new Set<Inspection>();
const statusChecks = new Map<number, object>();
let settled = false;

export const panelsOf = (tabId: number | undefined): Inspection[] =>
  Array.from(inspections).filter((other) => other.tabId === tabId);

export function post({ port }: Pick<Inspection, "port">, message: ToPanel): void {
  try {
    port.postMessage(message);
  } catch {
    // It has just closed.
  }
}

/** What a frame is to be told at this moment. */
function verdictOn(tabId: number, frameId: number, resync: boolean): ToBridge {
  const panel = panelsOf(tabId).at(-1);
  return panel ? { kind: "attach", resync, mailbox: { address: panel.address, frameId } } : { kind: "detach" };
}

/** Tells a frame of an inspected tab to record, and resolves with whether it heard. */
export const attach = (tabId: number, frameId: number, resync = false): Promise<boolean> =>
  tell(tabId, frameId, verdictOn(tabId, frameId, resync));

function inspectedSites(): Inspected {
  return inspections.size > 0
    ? new Set(Array.from(inspections).flatMap(({ sites }) => Array.from(sites.values()).flat()))
    : undefined;
}

export const sync = (prune = settled): Promise<void> => syncRegistrations(inspectedSites, prune);

export const graceOver: Promise<void> = new Promise<void>((resolve) => setTimeout(resolve, GRACE_MS)).then(() => {
  settled = true;
  watchTabs();
  return sync();
});

async function reportStatus(tabId: number, heard: Promise<boolean>): Promise<void> {
  const check = {};
  statusChecks.set(tabId, check);
  const status = (await heard) ? "ready" : await explainSilence(tabId, () => attach(tabId, 0));
  if (statusChecks.get(tabId) !== check) return;
  statusChecks.delete(tabId);
  for (const panel of panelsOf(tabId)) post(panel, { kind: "status", status });
}

function noteSite({ tabId, frameId, url }: FrameEvent, committed: boolean): void {
  const site = siteOf(url);
  const known = inspectedSites();
  for (const { sites } of panelsOf(tabId)) {
    if (committed && frameId === 0) sites.clear();
    const kept = committed ? [] : (sites.get(frameId) ?? []).slice(0, 1);
    sites.set(frameId, site ? [...kept, site] : kept);
  }
  const now = inspectedSites();
  if (now?.size !== known?.size || Array.from(now ?? []).some((other) => !known?.has(other))) void sync();
}

const onBeforeNavigate = (event: FrameEvent): void => noteSite(event, false);

function onCommitted(event: FrameEvent): void {
  const { tabId, frameId } = event;

  const verdict = (): Promise<boolean> => tellNewDocument(tabId, frameId, () => verdictOn(tabId, frameId, false));
  if (panelsOf(tabId).length === 0) return void graceOver.then(verdict);
  const heard = verdict();
  noteSite(event, true);
  if (frameId === 0) void reportStatus(tabId, heard);
}

/** For a document that was slow to arrive, and for the browser's error page. */
function onArrived({ tabId, frameId }: FrameEvent): void {
  if (panelsOf(tabId).length === 0) return;
  const heard = attach(tabId, frameId);
  if (frameId === 0) void reportStatus(tabId, heard);
}

function onError(event: FrameEvent & { error?: string }): void {
  const { tabId, frameId, url, error: reason = "" } = event;
  for (const panel of showsErrorPage(reason) ? panelsOf(tabId) : [])
    post(panel, { kind: "loadError", frameId, url, reason });
  onArrived(event);
}

function onPermissionsChanged(): void {
  for (const { tabId } of inspections) void reportStatus(tabId, attach(tabId, 0));
}

/** Only while a panel is open, so that ordinary browsing never wakes the background. */
function watchTabs(): void {
  const { webNavigation, permissions } = browser;
  const listeners = [
    [webNavigation.onBeforeNavigate, onBeforeNavigate],
    [webNavigation.onCommitted, onCommitted],
    [webNavigation.onDOMContentLoaded, onArrived],
    [webNavigation.onErrorOccurred, onError],
    [permissions.onAdded, onPermissionsChanged],
  ] as [{ addListener(listener: unknown): void; removeListener(listener: unknown): void }, unknown][];
  for (const [event, listener] of listeners) {
    // Adding first also clears what a stopped worker left registered.
    event.addListener(listener);
    if (inspections.size === 0) event.removeListener(listener);
  }
}

export async function beginInspection(inspection: Inspection, resync: boolean): Promise<void> {
  const { tabId, sites } = inspection;
  inspections.add(inspection);
  void (browser.storage.session as SessionArea).setAccessLevel?.({ accessLevel: "TRUSTED_AND_UNTRUSTED_CONTEXTS" });
  watchTabs();
  for (const { frameId, url } of (await browser.webNavigation.getAllFrames({ tabId }).catch(() => undefined)) ?? []) {
    const site = siteOf(url);
    if (site) sites.set(frameId, [site]);
  }
  await sync();
  // The top frame first, so that it heads the log.
  const heard = attach(tabId, 0, resync);
  await heard;
  const frames = (await browser.webNavigation.getAllFrames({ tabId }).catch(() => undefined)) ?? [];
  for (const { frameId } of frames) if (frameId !== 0) void attach(tabId, frameId, resync);
  // Later documents get it as they start.
  for (const { frameId } of frames) inject(tabId, frameId, ["views"]).catch(() => {});
  await reportStatus(tabId, heard);
}

export function endInspection(inspection: Inspection): void {
  if (!inspections.delete(inspection)) return;
  if (panelsOf(inspection.tabId).length === 0) void tell(inspection.tabId, undefined, { kind: "detach" });
  // A page in the back/forward cache may still park messages for a panel that has closed.
  if (inspections.size === 0) void browser.storage.session.clear();
  watchTabs();
  void sync();
}
