import browser, { type Runtime } from "webextension-polyfill";
import type { Opening } from "../../runtime/recorder/recorder.ts";
import { showsErrorPage } from "../../session/events/load-error.ts";
import type { ToBridge, ToPanel } from "../messages.ts";
import { explainSilence, tell, tellNewDocument } from "./frames.ts";
import { injectRecorder } from "./recorder-scripts.ts";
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

/** The same for a document that may be older than the panel, and so have no recorder. */
async function enter(tabId: number, frameId: number, opening: Opening, resync = false): Promise<boolean> {
  if (await attach(tabId, frameId, resync)) return true;
  if (panelsOf(tabId).length === 0) return false;
  // It fails where the browser keeps extensions out, and the status then says so.
  await injectRecorder(tabId, frameId, opening).catch(() => {});
  return attach(tabId, frameId, resync);
}

const framesOf = async (tabId: number): Promise<{ frameId: number; url: string }[]> =>
  (await browser.webNavigation.getAllFrames({ tabId }).catch(() => undefined)) ?? [];

/** The top frame first, so that it heads the log. Resolves with whether that one heard. */
async function enterPage(tabId: number, opening: Opening, resync = false): Promise<boolean> {
  const heard = await enter(tabId, 0, opening, resync);
  for (const { frameId } of await framesOf(tabId)) if (frameId !== 0) void enter(tabId, frameId, opening, resync);
  return heard;
}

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
  const status = (await heard) ? "ready" : await explainSilence(tabId, () => enter(tabId, 0, "snapshot"));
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

function onCommitted(event: FrameEvent & { transitionQualifiers?: string[] }): void {
  const { tabId, frameId } = event;

  const verdict = (): Promise<boolean> => tellNewDocument(tabId, frameId, () => verdictOn(tabId, frameId, false));
  if (panelsOf(tabId).length === 0) return void graceOver.then(verdict);
  // A page in the back/forward cache, frames and all, can be older than the panel.
  const mayBeRestored = frameId === 0 && event.transitionQualifiers?.includes("forward_back");
  const heard = mayBeRestored ? enterPage(tabId, "pageshow").then((entered) => entered || verdict()) : verdict();
  noteSite(event, true);
  if (frameId === 0) void reportStatus(tabId, heard);
}

/** For a document that was slow to arrive, and for the browser's error page. */
function onArrived({ tabId, frameId }: FrameEvent): void {
  if (panelsOf(tabId).length === 0) return;
  const heard = enter(tabId, frameId, "snapshot");
  if (frameId === 0) void reportStatus(tabId, heard);
}

function onError(event: FrameEvent & { error?: string }): void {
  const { tabId, frameId, url, error: reason = "" } = event;
  for (const panel of showsErrorPage(reason) ? panelsOf(tabId) : [])
    post(panel, { kind: "loadError", frameId, url, reason });
  onArrived(event);
}

function onPermissionsChanged(): void {
  for (const { tabId } of inspections) void reportStatus(tabId, enterPage(tabId, "snapshot"));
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
  for (const { frameId, url } of await framesOf(tabId)) {
    const site = siteOf(url);
    if (site) sites.set(frameId, [site]);
  }
  await sync();
  await reportStatus(tabId, enterPage(tabId, "snapshot", resync));
}

export function endInspection(inspection: Inspection): void {
  if (!inspections.delete(inspection)) return;
  if (panelsOf(inspection.tabId).length === 0) void tell(inspection.tabId, undefined, { kind: "detach" });
  // A page in the back/forward cache may still park messages for a panel that has closed.
  if (inspections.size === 0) void browser.storage.session.clear();
  watchTabs();
  void sync();
}
