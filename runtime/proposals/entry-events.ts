import { watchAttempts } from "./base/attempts.ts";
import { beforeCommit } from "./base/before-commit.ts";
import { addEventHandler, requireNavigation, tellRecorder } from "./base/extend.ts";

const TYPES = ["navigatefrom", "navigateto", "finish"] as const;

function fire(entry: NavigationHistoryEntry | null | undefined, type: (typeof TYPES)[number]): void {
  if (!entry) return;
  tellRecorder(type, entry.key);
  entry.dispatchEvent(new Event(type));
}

/** Adds the `navigatefrom`, `navigateto` and `finish` events of history entries. */
export function installEntryEvents(): void {
  requireNavigation();
  const { prototype } = NavigationHistoryEntry;
  if ("onnavigatefrom" in prototype) return;
  for (const type of TYPES) addEventHandler(prototype, type);

  beforeCommit(({ event, from }) => {
    if (event.navigationType !== "reload" && event.downloadRequest === null) fire(from, "navigatefrom");
  });
  watchAttempts({
    commit: ({ from, reached }) => reached !== from && fire(reached, "navigateto"),
    end: ({ reached }) => fire(reached, "finish"),
  });
  addEventListener("pageshow", ({ persisted }) => {
    if (!persisted) return;
    fire(navigation.currentEntry, "navigateto");
    fire(navigation.currentEntry, "finish");
  });
}
