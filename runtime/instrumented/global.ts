import { carryOut } from "../../drive/actions/carry-out.ts";
import type { CommandResult } from "../../session/actions/commands.ts";
import { remarkOrThrow } from "../../session/actions/landing.ts";
import { rollbackTargets } from "../../session/actions/plan-rollback.ts";
import { rollBack } from "../../drive/actions/roll-back.ts";
import type { SessionEvent } from "../../session/events/schema.ts";
import type { SessionFile } from "../../session/file-format.ts";
import { storeStacks } from "../../session/file/store-stacks.ts";
import { createSessionFile, sessionBlob, sessionName } from "../../session/file/write.ts";
import { StackMapper } from "../../session/stacks/mapper.ts";
import type { SharedScripts } from "../../session/stacks/scripts.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { diagnoseFile } from "../../session/findings/diagnose-file.ts";
import type { Finding } from "../../session/findings/finding.ts";
import { describeStatus } from "../../session/status.ts";
import type { Hub } from "./hub.ts";
import { loadSource } from "./load-source.ts";
import type { DrawerControls } from "./open-drawer.ts";
import { saveFile } from "./save-file.ts";
import type { Unrecorded } from "./unrecorded.ts";

export interface SessionOptions {
  /** Secrets are replaced by placeholders unless this is false. */
  redact?: boolean;
}

export interface Navscope {
  /** The session so far, as the JSON value of a session file. */
  session(options?: SessionOptions): Promise<SessionFile>;
  /** The entries, the latest navigations, where Back will go and the findings, in about ten lines. It is redacted. */
  status(): Promise<string>;
  /** The top frame's history entries of this origin. */
  entries(): Promise<{ key: string; url: string | null; index: number; current: boolean }[]>;
  /** The history bugs seen so far, worst first. */
  findings(options?: SessionOptions): Promise<Finding[]>;
  /** Saves the session so far as a `*.navscope.json` file. Gives how many secrets were redacted. */
  download(options?: SessionOptions): Promise<{ redacted: number }>;
  /** Calls the listener with each event from now on. Returns the way to unsubscribe. */
  subscribe(listener: (event: SessionEvent) => void): () => void;
  /**
   * Traverses to the entry with this key, in whichever frame has it. Rejects with the reason if that fails. If the app
   * then redirects or does not render it, it gives a sentence that says so.
   */
  goTo(key: string): Promise<string | void>;
  /** Undoes the latest navigation that has not been undone. Rejects with the reason if that fails. */
  rollBack(): Promise<void>;
  /** Shows the panel in a drawer at the bottom of the page, loading it first. */
  open(): Promise<void>;
  /** Shows a button in the page's corner, which counts the findings and opens the drawer. */
  showButton(): Promise<void>;
}

function orThrow({ ok, message }: CommandResult): void {
  if (!ok) throw new Error(message);
}

export function createGlobal(hub: Hub, ownFrame: string, drawer: DrawerControls, { fetch }: Unrecorded): Navscope {
  const scripts: SharedScripts = new Map();

  async function fileOf(options?: SessionOptions): Promise<SessionFile> {
    await hub.caughtUp();
    const mapper = new StackMapper((url) => loadSource(url, fetch), undefined, scripts);
    mapper.add(hub.log.model.events);
    await mapper.settled();
    await hub.caughtUp();
    const { model } = hub.log;
    const stacks = storeStacks(model, mapper.known);
    return createSessionFile(model.events, { redact: options?.redact, userAgent: navigator.userAgent, ...stacks });
  }

  return {
    // A copy, so that what the caller does with it cannot change the log.
    session: async (options) => structuredClone(await fileOf(options)),
    status: async () => describeStatus(await fileOf()),
    async entries() {
      await hub.caughtUp();
      const { entries = [], index: current } = hub.log.model.frames.get(TOP_FRAME) ?? {};
      return entries.map(({ key, url }, index) => ({ key, url, index, current: index === current }));
    },
    findings: async (options) => diagnoseFile(await fileOf(options)),
    async download(options) {
      const file = await fileOf(options);
      saveFile(`${sessionName(file.events)}.navscope.json`, sessionBlob(file));
      return { redacted: file.redactions?.length ?? 0 };
    },
    subscribe: (listener) => hub.subscribe((events) => events.forEach((event) => listener(event))),
    ...drawer,
    async goTo(key) {
      await hub.caughtUp();
      const frames = Array.from(hub.log.model.frames.values());
      const owner = frames.find((frame) => frame.live && frame.entries.some((entry) => entry.key === key));
      return remarkOrThrow(await carryOut(hub, hub.log.model, owner?.id ?? ownFrame, { kind: "goTo", key }));
    },
    async rollBack() {
      await hub.caughtUp();
      const { model } = hub.log;
      orThrow(await rollBack(hub, model, rollbackTargets(model)));
    },
  };
}
