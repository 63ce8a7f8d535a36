import type { CommandResult } from "../../session/actions/commands.ts";
import type { PageChange } from "../../session/actions/page-change.ts";
import type { SessionFile } from "../../session/file-format.ts";
import type { Model } from "../../session/model/model.ts";
import type { WaitedFor } from "../../drive/step-waiter.ts";
import type { Driver } from "../../drive/driver.ts";
import type { ResolveStack } from "../../session/stacks/parse.ts";
import type { Refusal } from "../safety/refusal.ts";
import type { Traffic } from "../safety/traffic.ts";
import type { AuditAction, Device } from "../../drive/step.ts";

/** A request that the page missed, through no doing of the audit's, or an error that it did not catch. */
export interface Failure {
  kind: "page" | "data" | "code" | "error";
  url?: string;
  status?: number;
  message?: string;
}

/** The check of a finding's test, as the body of a function that is given `page`, `expect` and `takeUntil`. */
export interface TestCheck {
  source: string;
  /** How many of the finding's steps the test takes. */
  steps: number;
}

/** `broken`: it threw before it could tell. */
export type CheckResult = "passed" | "failed" | "broken";

/** A tab for one walk. */
export interface AuditTab extends Driver, WaitedFor {
  /** As `perform`, for any action of an audit. */
  attempt(frame: string, action: AuditAction): Promise<CommandResult>;
  /** Has animations run at many times their speed, or at their own again. */
  hurry?(hurries: boolean): Promise<void>;
  /** Holds up the page's requests for data, until `release`. `pass` lets later ones through. */
  hold?(): { hasCaught(): boolean; pass(): void; release(): void };
  /** A `data:` URL of the page as it is now. */
  picture?(): Promise<string | undefined>;
  /** These grow. */
  readonly refusals: readonly Refusal[];
  readonly failures: readonly Failure[];
  /** Has the host's later tabs begin with the cookies and the storage that this one has. Says whether any are new. */
  keepState?(): Promise<boolean>;
  /** Notes the page's local and session storage. What it gives puts those back, and says whether they had changed. */
  noteStorage?(): Promise<() => Promise<boolean>>;
  /** Names the page's functions that have first run since this was last asked in its document, if it can tell. */
  newCode?(): Promise<string[] | undefined>;
  /** `takeUntil` takes the steps before the one with this index. */
  runCheck?(check: TestCheck, takeUntil: (step: number) => Promise<void>): Promise<CheckResult>;
  /** Goes back past the first of its own entries, to a blank page. */
  leave?(): Promise<void>;
  /** Whether another walk has taken the tab over since. */
  isTaken?(): boolean;
  /** Resolves once the stacks so far are source-mapped. */
  stacks(): Promise<ResolveStack>;
  /** The recording, redacted. It has the events of the walk's model, in the same places. */
  file(walked: Model): Promise<SessionFile>;
  /** In place of `close`: gives a tab with no history, and with this one's cookies and HTTP cache. */
  renew?(): Promise<AuditTab>;
  close(): Promise<void>;
}

export interface TabChoices {
  /** It is to prove a finding, and its recording may end up in a report. */
  careful: boolean;
  device?: Device;
  /** To be made from each document's first script on, where the host can. */
  change?: PageChange;
}

/** Where walks are made. */
export interface Host {
  /** How many warm tabs explore. */
  readonly workers: number;
  /** How many tabs may be at work at once, those that prove included. */
  readonly tabs: number;
  readonly traffic: Traffic;
  /** The actions that it cannot make. */
  readonly lacks?: readonly AuditAction["kind"][];
  /** Gives a tab that has nothing from any other. */
  open(choices: TabChoices): Promise<AuditTab>;
  /** Resolves when the server may be asked again. Rejects if the signal aborts, or with an `Outage`. */
  ready?(signal: AbortSignal): Promise<void>;
  /** What it gives says whether the browser or the server has failed since. A page that hung may be the first sign. */
  watchOutages?(): (hasHung: boolean) => Promise<boolean>;
  /** For the end of an audit. Rejects with an `Outage` if the server has gone, which a warm app may never notice. */
  checkServer?(signal: AbortSignal): Promise<void>;
  /** Watches the machine for a moment, and says whether it could run another tab. */
  hasSpareTime?(): Promise<boolean>;
}
