import type { ComponentType } from "preact";
import { FindingsBadge, FindingsView } from "./findings/FindingsView.tsx";
import { LogView } from "./log/LogView.tsx";
import { HistoryMap } from "./map/HistoryMap.tsx";
import { ReplayView } from "./replay/ReplayView.tsx";
import { DropZone } from "./sessions/DropZone.tsx";
import { ExportMenu } from "./sessions/ExportMenu.tsx";
import { FileBanner } from "./sessions/FileBanner.tsx";
import { ImportButton } from "./sessions/ImportButton.tsx";
import { SessionsView } from "./sessions/SessionsView.tsx";
import type { Shell } from "./shell.ts";
import { Timeline } from "./timeline/Timeline.tsx";

export interface PanelTab {
  id: string;
  title: string;
  Content: ComponentType;
  /** Shown in its tab, after the title. */
  Badge?: ComponentType;
  /** Whether this shell can offer it. */
  available?(shell: Shell): boolean;
}

/** The panel's tabs, in order. */
export const tabs: PanelTab[] = [
  { id: "log", title: "Log", Content: LogView },
  { id: "findings", title: "Findings", Content: FindingsView, Badge: FindingsBadge },
  { id: "map", title: "Map", Content: HistoryMap },
  { id: "timeline", title: "Timeline", Content: Timeline },
  {
    id: "replay",
    title: "Replay",
    Content: ReplayView,
    available: (shell) => Boolean(shell.outlivesPage || shell.openReplayWindow),
  },
  { id: "sessions", title: "Sessions", Content: SessionsView, available: (shell) => Boolean(shell.outlivesPage) },
];

/** Buttons at the end of the tab bar. */
export const tools: ComponentType[] = [ImportButton, ExportMenu];

/** Shown above every tab, or around it, when they have something to say. */
export const banners: ComponentType[] = [FileBanner, DropZone];
