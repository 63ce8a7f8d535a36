import type { JSX } from "preact";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { parseUrl, pathOf } from "../../session/urls.ts";
import { useStore } from "../store/store.ts";
import { Path } from "./Path.tsx";

/** Characters of query and fragment that leave the end of the path in sight. */
const SHORT_QUERY = 24;

/** The path, after the host if that is not the tab's present one. It is cut at its start, unless it has a long query. */
export function Url({ url }: { url: string | null }): JSX.Element {
  const home = parseUrl(useStore().shown.frames.get(TOP_FRAME)?.url)?.host;
  const { host, search = "", hash = "" } = parseUrl(url) ?? {};
  const keepsEnd = host && search.length + (hash.startsWith("#/") ? 0 : hash.length) <= SHORT_QUERY;
  return (
    <span class={keepsEnd ? "url clip at-start" : "url clip"} title={url?.slice(0, 2000)}>
      <bdi dir="ltr">
        {host && host !== home && <span class="muted">{host}</span>}
        <Path text={pathOf(url).slice(0, 500)} />
      </bdi>
    </span>
  );
}
