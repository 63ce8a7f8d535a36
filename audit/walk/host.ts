import type { CommandResult } from "../../session/actions/commands.ts";
import type { SessionFile } from "../../session/file-format.ts";
import type { Model } from "../../session/model/model.ts";
import type { Driver } from "../../session/replay/driver.ts";
import type { ResolveStack } from "../../session/stacks/parse.ts";
import type { Refusal } from "../bounds/refusal.ts";
import type { AuditAct } from "./step.ts";

/** A tab for one walk. */
export interface AuditTab extends Driver {
  /** As `perform`, for any act of an audit. */
  attempt(frame: string, act: AuditAct): Promise<CommandResult>;
  /** Holds up the page's requests for data, until `release`. `pass` lets later ones through. */
  hold?(): { hasCaught(): boolean; pass(): void; release(): void };
  /** It grows. */
  readonly refusals: readonly Refusal[];
  /** Rejects if the page crashes. */
  readonly crash?: Promise<never>;
  /** Resolves once the stacks so far are source-mapped. */
  stacks(): Promise<ResolveStack>;
  /** The recording, redacted. It has the events of the walk's model, in the same places. */
  file(walked: Model): Promise<SessionFile>;
  close(): Promise<void>;
}

/** Where walks are made. */
export interface Host {
  /** How many tabs may be open at once. */
  readonly tabs: number;
  /** The acts that it cannot make. */
  readonly lacks?: readonly AuditAct["kind"][];
  /** `careful`: it is to prove a finding, and its recording may end up in a report. */
  open(options: { careful: boolean }): Promise<AuditTab>;
}
