import type { Device } from "../../drive/step.ts";
import type { Faults } from "../walk/faults.ts";
import type { Walk } from "../walk/walk.ts";
import type { Scope } from "./schedule/frontier.ts";
import type { Progress } from "./schedule/progress.ts";

export interface Exploration extends Scope {
  url: string;
  /** Further pages to begin at, and those of a sitemap. */
  starts?: string[];
  listed?: string[];
  /** The only device, or else a phone that gets a share of the desktop's time. */
  device?: Device;
  phone?: Device;
  /** What earlier runs have done. */
  earlier?: Progress;
  /** Loads a start, and throws a `Halt` if the app is not there. */
  openStart(walk: Walk, url: string): Promise<void>;
  /** Whether a start has met something that ends the audit. */
  isBlocked(): boolean;
  /** Resolves when exploring may go on, beside the suspects that are being confirmed. */
  awaitTurn(): Promise<void>;
  faults: Faults;
  signal: AbortSignal;
}
