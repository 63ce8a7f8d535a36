import type { Rule } from "./rule.ts";
import { backHijack } from "./rules/back-hijack.ts";
import { backTrap } from "./rules/back-trap.ts";
import { bfcacheMiss } from "./rules/bfcache-miss.ts";
import { blockerDesync } from "./rules/blocker-desync.ts";
import { brokenLinkToEntry } from "./rules/broken-link-to-entry.ts";
import { brokenReturn } from "./rules/broken-return.ts";
import { closePushes } from "./rules/close-pushes.ts";
import { duplicateEntry } from "./rules/duplicate-entry.ts";
import { entrySpam } from "./rules/entry-spam.ts";
import { failedNavigation } from "./rules/failed-navigation.ts";
import { forwardLost } from "./rules/forward-lost.ts";
import { historyFlood } from "./rules/history-flood.ts";
import { iframeEntry } from "./rules/iframe-entry.ts";
import { missingEntry } from "./rules/missing-entry.ts";
import { overlayLeft } from "./rules/overlay-left.ts";
import { redirectLoop } from "./rules/redirect-loop.ts";
import { scrollLost } from "./rules/scroll-lost.ts";
import { skippableEntry } from "./rules/skippable-entry.ts";
import { staleRestore } from "./rules/stale-restore.ts";
import { staleTitle } from "./rules/stale-title.ts";
import { staleView } from "./rules/stale-view.ts";
import { stalledNavigation } from "./rules/stalled-navigation.ts";
import { stateLost } from "./rules/state-lost.ts";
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
  staleView,
  staleTitle,
  stateLost,
  staleRestore,
  brokenReturn,
  overlayLeft,
  entrySpam,
  closePushes,
  forwardLost,
  backHijack,
  missingEntry,
  brokenLinkToEntry,
];
