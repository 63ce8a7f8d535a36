import type { JSX } from "preact";
import type { SiteSettings } from "../shell.ts";
import { useStore } from "../store/store.ts";
import { useSite } from "./use-site.ts";

function SiteControls(): JSX.Element | null {
  const current = useSite();
  if (!current) return null;
  const { site, local, settings, change } = current;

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
      {!local && (
        <label class="check">
          <input
            type="checkbox"
            checked={settings.listen ?? false}
            onChange={(event) => change({ listen: event.currentTarget.checked })}
          />
          Always listen, also before the panel is opened
        </label>
      )}
    </fieldset>
  );
}

export function Settings(): JSX.Element {
  const { hideBookkeeping, filmstrip, shell, file } = useStore();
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
        {(shell.camera ?? file.value) && (
          <label class="check">
            <input
              type="checkbox"
              checked={filmstrip.enabled.value}
              onChange={(event) => (filmstrip.enabled.value = event.currentTarget.checked)}
            />
            Take and show small pictures of the page
          </label>
        )}
      </fieldset>
    </section>
  );
}
