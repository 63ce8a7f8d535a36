import type { FilterRule } from "../audit/safety/filter.ts";
import type { Command, CommandResult } from "../session/actions/commands.ts";
import type { SeenRequest, SiteInfo, SiteSettings, TabStatus } from "../panel/shell.ts";

/** `flush` only has the page send the events that it holds. */
export type PageCommand = Command | { kind: "flush" };

export type Position = { doc: string; seq: number };

export interface PageAnswer extends CommandResult {
  /** The document's latest event. Events travel apart from the answer, which can overtake them. */
  position?: Position;
}

/** Where an unloading document parks its last messages: see `parked.ts`. */
export interface Mailbox {
  address: string;
  frameId: number;
}

/** Background to bridge. */
export type ToBridge =
  /** `resync` asks for a snapshot even if it is recording already. */
  | { kind: "attach"; resync: boolean; mailbox: Mailbox }
  | { kind: "detach" }
  | { kind: "command"; command: PageCommand };

/** To `attach` and `detach`. */
export interface BridgeAnswer {
  hasViews: boolean;
}

/** Bridge to panel. Each batch is a JSON array of events, as the page gave it. The answer `true` acknowledges it. */
export interface EventsMessage {
  kind: "events";
  batches: string[];
  /** Older batches were dropped because the queue was full. */
  overflowed: boolean;
  /** From the bridge, which the page cannot touch. Chromium gives a top frame another id once it is in a cache. */
  top: boolean;
}

/** Who sent events, according to the browser. */
export interface Sender {
  frameId: number;
  url: string;
}

/** What the panel can ask of the background, and the answers. */
export interface Requests {
  inspect: [request: { tabId: number; address: string; resync: boolean }, answer: void];
  command: [request: { frameId: number; command: PageCommand }, answer: PageAnswer];
  resync: [request: { frameId: number }, answer: void];
  /** For a frame that turned out to lack the API. */
  offerPolyfill: [request: { frameId: number }, answer: void];
  /** A JPEG of the tab as a `data:` URL. Undefined while another tab is in front of it. */
  capture: [request: object, answer: string | undefined];
  readSite: [request: object, answer: SiteInfo];
  writeSite: [request: { site: string; settings: SiteSettings }, answer: void];
  /** What the tab's frames have loaded as scripts. */
  scriptUrls: [request: object, answer: string[]];
  viewSource: [request: { url: string; line: number }, answer: void];
  /** For "Test this page": see `TestBench`. */
  guardTab: [request: { origin: string; filter: FilterRule[] }, answer: void];
  saveStorage: [request: { url: string }, answer: void];
  releaseTab: [request: object, answer: void];
  openUrl: [request: { url: string }, answer: void];
  sessionItems: [request: { origin: string; items?: [string, string][] }, answer: [string, string][]];
  keepAlive: [request: object, answer: void];
}

export type FromPanel =
  | { [Name in keyof Requests]: { kind: Name; id: number; request: Requests[Name][0] } }[keyof Requests]
  | { kind: "received"; id: number };

export type ToPanel =
  | { kind: "answer"; id: number; answer?: unknown; error?: string }
  | { kind: "status"; status: TabStatus }
  | { kind: "loadError"; frameId: number; url: string; reason: string }
  | { kind: "request"; request: SeenRequest }
  | { kind: "events"; id: number; message: EventsMessage; sender: Sender };

export function isEventsMessage(message: unknown): message is EventsMessage {
  const { kind, batches } = Object(message) as Partial<EventsMessage>;
  return kind === "events" && Array.isArray(batches);
}
