import type { Frame } from "playwright-core";
import { parseUrl, pathOf } from "../../session/urls.ts";
import { decodeValue } from "../../session/values/decode.ts";
import type { Value } from "../../session/values/value.ts";
import type { Tab } from "../tab/tab.ts";

export interface HistoryEntry {
  /** Null where a referrer policy hides it. */
  url: string | null;
  /** The URL's path, query and fragment. */
  path: string;
  key: string;
  id: string;
  index: number;
  current: boolean;
  /** `getState()`. */
  state: unknown;
  /** `history.state`, once the entry has been current while recorded. */
  historyState: unknown;
}

/** A path with its query and fragment, a whole URL, or a pattern for either. */
export type UrlPattern = string | RegExp;

export function fitsUrl(pattern: UrlPattern, url: string | null): boolean {
  const forms = url === null ? [] : [pathOf(url), url];
  if (typeof pattern !== "string") return forms.some((form) => form.search(pattern) >= 0);
  // "/a b" is how a person writes "/a%20b".
  return forms.includes(pattern) || (url !== null && pattern.startsWith("/") && parseUrl(pattern, url)?.href === url);
}

/** A value that cannot be rebuilt, such as one with a Blob, stays in its recorded form. */
function rebuild(value: Value | undefined): unknown {
  try {
    return decodeValue(value);
  } catch {
    return value;
  }
}

export function entriesOf(tab: Tab, frame: Frame): HistoryEntry[] {
  const known = tab.log.model.frames.get(tab.idOf(frame));
  return (known?.entries ?? []).map(({ url, key, id, state, historyState }, index) => ({
    url,
    path: pathOf(url),
    key,
    id,
    index,
    current: index === known?.index,
    state: rebuild(state),
    historyState: rebuild(historyState),
  }));
}
