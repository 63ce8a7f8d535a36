import "./globals.ts";

export { installBeforeNavigate, type BeforeNavigateEvent } from "./before-navigate.ts";
export { installEarlierSpellings, type TransitionWhileOptions } from "./earlier-spellings.ts";
export { installEntryEvents } from "./entry-events.ts";
export { installHistoryStates, type HistoryItem } from "./history-states.ts";
export { installProposals } from "./install-all.ts";
export { installNavigator } from "./navigator.ts";
export type { FrameEvent, FrameUpdate, HistoryFrame, HistoryNavigator } from "./navigator.ts";
export { installPerformanceEntries, type SameDocumentNavigationEntry } from "./performance-entries.ts";
export { installRedirect, type RedirectOptions } from "./redirect.ts";
export { installRollback } from "./rollback.ts";
export { installStateStorage } from "./state-storage.ts";
export { installUiState } from "./ui-state.ts";
