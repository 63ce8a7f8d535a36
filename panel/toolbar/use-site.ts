import { signal, type Signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { originOf } from "../../session/urls.ts";
import type { SiteInfo, SiteSettings } from "../shell.ts";
import { useStore, type Store } from "../store/store.ts";

export interface CurrentSite extends SiteInfo {
  site: string;
  /** Saves a change, and with `announce` says from when it applies. */
  change(changes: Partial<SiteSettings>, announce?: boolean): void;
}

/** One for each panel, so that the offer and the settings agree. */
const byStore = new WeakMap<Store, Signal<SiteInfo | undefined>>();

/** The inspected page's site and its settings, where the shell keeps any. */
export function useSite(): CurrentSite | undefined {
  const store = useStore();
  const { shell } = store;
  const known = byStore.get(store) ?? signal<SiteInfo>();
  byStore.set(store, known);
  const origin = originOf(store.present.frames.get(TOP_FRAME)?.url);
  const fail = (error: Error): void =>
    void (store.notice.value = { tone: "failed", text: `The site's settings are out of reach. ${error.message}` });
  // A read fails only while the background restarts, and is made again with the next site or the next look at Settings.
  useEffect(() => {
    const before = known.peek();
    shell.site?.read().then(
      (read) => {
        // The answer is older than a change that the user has made meanwhile.
        if (known.peek() === before || known.peek()?.site !== read.site) known.value = read;
      },
      () => {},
    );
  }, [shell, origin]);
  const info = known.value;
  if (!info?.site) return undefined;
  const { site } = info;

  function change(changes: Partial<SiteSettings>, announce = true): void {
    if (!info) return;
    const settings = { ...info.settings, ...changes };
    known.value = { ...info, settings };
    // An earlier change's "Saved" would offer a reload before this one applies.
    if (announce) store.notice.value = undefined;
    shell.site?.write(site, settings).then(() => {
      if (!announce) return;
      const confirm = shell.reloadPage && { label: "Reload the page", run: shell.reloadPage };
      store.notice.value = { tone: "done", text: `Saved for ${site}. It applies from the next page load.`, confirm };
    }, fail);
  }

  return { ...info, site, change };
}
