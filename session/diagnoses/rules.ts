import type { Rule } from "./rule.ts";
import { backTrap } from "./rules/back-trap.ts";
import { bfcacheMiss } from "./rules/bfcache-miss.ts";
import { blockerDesync } from "./rules/blocker-desync.ts";
import { duplicateEntry } from "./rules/duplicate-entry.ts";
import { failedNavigation } from "./rules/failed-navigation.ts";
import { historyFlood } from "./rules/history-flood.ts";
import { iframeEntry } from "./rules/iframe-entry.ts";
import { redirectLoop } from "./rules/redirect-loop.ts";
import { scrollLost } from "./rules/scroll-lost.ts";
import { skippableEntry } from "./rules/skippable-entry.ts";
import { stalledNavigation } from "./rules/stalled-navigation.ts";
import { stateOverwritten } from "./rules/state-overwritten.ts";
import { unstorableState } from "./rules/unstorable-state.ts";

/** Every rule. docs/diagnoses.md has a section on each. */
export const rules: readonly Rule[] = [
  duplicateEntry,
  backTrap,
  redirectLoop,
  historyFlood,
  unstorableState,
  stateOverwritten,
  blockerDesync,
  iframeEntry,
  stalledNavigation,
  failedNavigation,
  scrollLost,
  skippableEntry,
  bfcacheMiss,
];
