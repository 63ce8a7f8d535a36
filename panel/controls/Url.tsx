import type { JSX } from "preact";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { parseUrl, pathOf } from "../../session/urls.ts";
import { useStore } from "../store/store.ts";

/** The path, after the host if that is not the tab's present one. */
export function Url({ url }: { url: string | null }): JSX.Element {
  const home = parseUrl(useStore().shown.frames.get(TOP_FRAME)?.url)?.host;
  const host = parseUrl(url)?.host;
  return (
    <span class="url clip" title={url?.slice(0, 2000)}>
      {host && host !== home && <span class="muted">{host}</span>}
      {pathOf(url).slice(0, 500)}
    </span>
  );
}
