import { watchAttempts } from "./base/attempts.ts";
import { currentKey, EntryStore } from "./base/entry-store.ts";
import { addMembers, requireNavigation } from "./base/extend.ts";

const DELIMITER = ":~:";
const NAME = "uistate=";

/** The JSON text in a URL's fragment directive, if it has one that is valid. */
function jsonIn(url: string | null | undefined): string | undefined {
  const directives = /#.*?:~:(.*)/.exec(url ?? "")?.[1]?.split("&");
  const encoded = directives?.find((directive) => directive.startsWith(NAME))?.slice(NAME.length);
  try {
    const json = decodeURIComponent(encoded ?? "");
    JSON.parse(json);
    return json;
  } catch {
    return undefined;
  }
}

/**
 * Adds `history.uistate` and `history.uistateURL`. Every engine strips a fragment directive from `location`, so the
 * value is kept by entry, and a write would only cost the entry its state and abort a navigation.
 */
export function installUiState(): void {
  const navigation = requireNavigation();
  if ("uistate" in history) return;
  const store = new EntryStore("uistate", (stored) => typeof stored === "string");
  const adopt = (json: string | undefined): void => void (json !== undefined && store.set(currentKey(), json));

  // Chromium keeps the directive in both of these, and Firefox in the entry's URL.
  const [timing] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const { entry = navigation.currentEntry } = navigation.activation ?? {};
  const opened = entry?.key === currentKey() ? jsonIn(timing?.name) : undefined;
  if (timing?.type === "navigate" || store.get(currentKey()) === undefined)
    adopt(jsonIn(navigation.currentEntry?.url) ?? jsonIn(location.href) ?? opened);
  watchAttempts({
    commit({ event: { navigationType, destination }, from }) {
      const stale = navigationType === "traverse" || navigationType === "reload" || destination.url === from.url;
      if (!stale || store.get(currentKey()) === undefined) adopt(jsonIn(destination.url));
    },
  });

  const json = (): string => store.get(currentKey()) ?? "null";
  addMembers(History.prototype, {
    get uistate(): unknown {
      return JSON.parse(json());
    },
    set uistate(value: unknown) {
      store.set(currentKey(), JSON.stringify(value) ?? "null");
    },
    get uistateURL(): string {
      const plain = location.href.replace(/(#.*?):~:.*/, "$1");
      if (json() === "null") return plain;
      return `${plain}${plain.includes("#") ? "" : "#"}${DELIMITER}${NAME}${encodeURIComponent(json())}`;
    },
  });
}
