import type { Rule } from "./support/rule.ts";
import { backHijack } from "./back-hijack.ts";
import { backTrap } from "./back-trap.ts";
import { bfcacheMiss } from "./bfcache-miss.ts";
import { blockerDesync } from "./blocker-desync.ts";
import { brokenLinkToEntry } from "./broken-link-to-entry.ts";
import { brokenReturn } from "./broken-return.ts";
import { changedOnReload } from "./changed-on-reload.ts";
import { changedOnReturn } from "./changed-on-return.ts";
import { closePushes } from "./close-pushes.ts";
import { duplicateEntry } from "./duplicate-entry.ts";
import { entryReplaced } from "./entry-replaced.ts";
import { entrySpam } from "./entry-spam.ts";
import { failedNavigation } from "./failed-navigation.ts";
import { focusLost } from "./focus-lost.ts";
import { forwardLost } from "./forward-lost.ts";
import { historyFlood } from "./history-flood.ts";
import { iframeEntry } from "./iframe-entry.ts";
import { missingEntry } from "./missing-entry.ts";
import { overlayLeft } from "./overlay-left.ts";
import { redirectLoop } from "./redirect-loop.ts";
import { scrollLost } from "./scroll-lost.ts";
import { skippableEntry } from "./skippable-entry.ts";
import { staleRestore } from "./stale-restore.ts";
import { staleTitle } from "./stale-title.ts";
import { staleView } from "./stale-view.ts";
import { stalledNavigation } from "./stalled-navigation.ts";
import { stateLost } from "./state-lost.ts";
import { stateOverwritten } from "./state-overwritten.ts";
import { unstorableState } from "./unstorable-state.ts";

/** Every rule. docs/rules/README.md links to the page of each. */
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
  entryReplaced,
  changedOnReturn,
  changedOnReload,
  focusLost,
];

const byId = new Map(rules.map((rule) => [rule.id, rule]));

export const ruleOf = (id: string): Rule | undefined => byId.get(id);
