import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { originOf } from "../../session/urls.ts";
import type { SiteSettings } from "../shell.ts";
import { useStore } from "../store/store.ts";

function SiteControls(): JSX.Element | null {
  const store = useStore();
  const { shell } = store;
  const [current, setCurrent] = useState<{ site: string | undefined; settings: SiteSettings }>();
  const origin = originOf(store.present.frames.get(TOP_FRAME)?.url);
  const fail = (error: Error): void =>
    void (store.notice.value = { tone: "failed", text: `The site's settings are out of reach. ${error.message}` });
  useEffect(() => void shell.site?.read().then(setCurrent, fail), [shell, origin]);
  if (!current?.site) return null;
  const { site, settings } = current;

  function change(changes: Partial<SiteSettings>): void {
    const changed = { ...settings, ...changes };
    setCurrent({ site, settings: changed });
    shell.site?.write(site, changed).then(() => {
      const confirm = shell.reloadPage && { label: "Reload the page", run: shell.reloadPage };
      store.notice.value = { tone: "done", text: `Saved for ${site}. It applies from the next page load.`, confirm };
    }, fail);
  }

  return (
    <fieldset>
      <legend>For {site}</legend>
      <label class="check">
        Polyfill
        <select
          value={settings.polyfill}
          onChange={(event) => change({ polyfill: event.currentTarget.value as SiteSettings["polyfill"] })}
        >
          <option value="auto">Auto: where missing, while inspected</option>
          <option value="always">Always: in place of the browser's API</option>
          <option value="never">Never</option>
        </select>
      </label>
      <label class="check">
        <input
          type="checkbox"
          checked={settings.proposals}
          onChange={(event) => change({ proposals: event.currentTarget.checked })}
        />
        Inject the proposed APIs (non-standard)
      </label>
    </fieldset>
  );
}

export function Settings(): JSX.Element {
  const { hideBookkeeping, filmstrip } = useStore();
  return (
    <section class="settings" aria-label="Settings">
      <SiteControls />
      <fieldset>
        <legend>Log</legend>
        <label class="check">
          <input
            type="checkbox"
            checked={hideBookkeeping.value}
            onChange={(event) => (hideBookkeeping.value = event.currentTarget.checked)}
          />
          Hide replaces in which a router only saves its state
        </label>
        <label class="check">
          <input
            type="checkbox"
            checked={filmstrip.enabled.value}
            onChange={(event) => (filmstrip.enabled.value = event.currentTarget.checked)}
          />
          Take and show small pictures of the page
        </label>
      </fieldset>
    </section>
  );
}
