import { installBeforeNavigate } from "./before-navigate.ts";
import { installEarlierSpellings } from "./earlier-spellings.ts";
import { installEntryEvents } from "./entry-events.ts";
import { installHistoryStates } from "./history-states.ts";
import { installNavigator } from "./navigator.ts";
import { installPerformanceEntries } from "./performance-entries.ts";
import { installRedirect } from "./redirect.ts";
import { installRollback } from "./rollback.ts";
import { installStateStorage } from "./state-storage.ts";
import { installUiState } from "./ui-state.ts";

/** Installs every proposed API that the window lacks. */
export function installProposals(): void {
  installStateStorage();
  installUiState();
  installHistoryStates();
  installPerformanceEntries();
  installRollback();
  installRedirect();
  installBeforeNavigate();
  installNavigator();
  installEntryEvents();
  installEarlierSpellings();
}
