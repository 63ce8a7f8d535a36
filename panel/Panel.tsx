import type { JSX } from "preact";
import { useErrorBoundary, useState } from "preact/hooks";
import { Empty } from "./controls/Empty.tsx";
import { IconButton } from "./controls/IconButton.tsx";
import { useStore } from "./store/store.ts";
import { PageControls } from "./toolbar/PageControls.tsx";
import { Settings } from "./toolbar/Settings.tsx";
import { StatusBar } from "./toolbar/StatusBar.tsx";
import { TabBanner } from "./toolbar/TabBanner.tsx";
import { TabList } from "./toolbar/TabList.tsx";
import { banners, tools, tabs, type PanelTab } from "./tabs.ts";

/** A tab that fails must not take the panel, and the recording in it, along. */
function Guarded({ tab: { Content } }: { tab: PanelTab }): JSX.Element {
  const store = useStore();
  const [error, retry] = useErrorBoundary() as [unknown, () => void];
  if (!error) return <Content />;
  return (
    <Empty title="This view could not be drawn">
      {error instanceof Error && error.message} Recording goes on.{" "}
      <button type="button" class="link" onClick={() => ((store.selection.value = undefined), retry())}>
        Try again
      </button>
    </Empty>
  );
}

export function Panel(): JSX.Element {
  const store = useStore();
  const { shell } = store;
  const [settingsOpen, setSettingsOpen] = useState(false);
  const offered = tabs.filter((tab) => tab.available?.(shell) ?? true);
  const tab = offered.find(({ id }) => id === store.tab.value) ?? offered[0];
  return (
    <div class="panel" data-theme={shell.theme?.value} data-status={shell.status?.value}>
      <header>
        {shell.connection && (
          <div class="bar page-controls">
            <PageControls />
          </div>
        )}
        <div class="bar view-controls">
          <TabList tabs={offered} />
        </div>
        <div class="bar panel-tools">
          {tools.map((Tool, at) => (
            <Tool key={at} />
          ))}
          <IconButton
            icon="settings"
            label="Settings"
            pressed={settingsOpen}
            onClick={() => setSettingsOpen(!settingsOpen)}
          />
          {shell.close && <IconButton icon="close" label="Close Navscope" onClick={shell.close} />}
        </div>
      </header>
      {settingsOpen && <Settings />}
      <TabBanner />
      {banners.map((Banner, at) => (
        <Banner key={at} />
      ))}
      <div class="view" role="tabpanel" aria-labelledby={`tab-${tab?.id}`}>
        {tab && <Guarded key={tab.id} tab={tab} />}
      </div>
      <StatusBar />
    </div>
  );
}
