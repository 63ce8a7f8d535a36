import { clone } from "./clone.ts";
import { canRewriteUrl, parseUrl } from "./urls.ts";
import { domError } from "./webidl.ts";

/** `History` reports nothing about a navigation's outcome. */
function ignore({ committed, finished }: NavigationResult): void {
  committed?.catch(() => {});
  finished?.catch(() => {});
}

/** A `History` on top of any `Navigation`. Its `state` is the current entry's state. */
export function createHistory(navigation: Navigation): History {
  /** `history.state` is one object until the entry or its state changes. */
  let cached: { entry: NavigationHistoryEntry | null; state: unknown } | undefined;
  /** Where traversals that have not arrived yet are heading: `back()` twice goes back two. */
  let heading: NavigationHistoryEntry | undefined;
  navigation.addEventListener("currententrychange", () => (cached = undefined), { capture: true });

  function write(behavior: "push" | "replace", data: unknown, url: string | URL | null | undefined): void {
    const state = clone(data);
    const from = navigation.currentEntry?.url ?? "";
    const resolved = url == null || url === "" ? from : parseUrl(String(url), from);
    if (!resolved || !canRewriteUrl(from, resolved)) {
      throw domError("SecurityError", `A history entry with URL '${String(url)}' cannot be created at '${from}'.`);
    }
    // In a window, a navigation that nobody intercepts would load a page.
    function stayInDocument(event: NavigateEvent): void {
      if (event.destination.url !== resolved || event.defaultPrevented) return;
      event.intercept({ focusReset: "manual", scroll: "manual" });
    }
    navigation.addEventListener("navigate", stayInDocument, { capture: true });
    ignore(navigation.navigate(resolved, { history: behavior, state }));
    navigation.removeEventListener("navigate", stayInDocument, { capture: true });
  }

  function go(delta = 0): void {
    if (!(delta | 0)) return ignore(navigation.reload());
    const from = heading && heading.index >= 0 ? heading : navigation.currentEntry;
    const entry = from && navigation.entries()[from.index + (delta | 0)];
    if (!entry) return;
    heading = entry;
    const arrive = (): void => {
      if (heading === entry) heading = undefined;
    };
    const result = navigation.traverseTo(entry.key);
    result.committed?.then(arrive, arrive);
    ignore(result);
  }

  return {
    scrollRestoration: "auto",
    get length() {
      return navigation.entries().length;
    },
    get state() {
      const entry = navigation.currentEntry;
      if (cached?.entry !== entry) cached = { entry, state: entry?.getState() ?? null };
      return cached.state;
    },
    pushState: (data, _unused, url) => write("push", data, url),
    replaceState: (data, _unused, url) => write("replace", data, url),
    go,
    back: () => go(-1),
    forward: () => go(1),
  };
}
