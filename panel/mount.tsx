import { render } from "preact";
import { Panel } from "./Panel.tsx";
import { keeperOf } from "./sessions/keeper.ts";
import type { Shell } from "./shell.ts";
import { Store, StoreContext } from "./store/store.ts";

// The base sheet first, so that each folder's own can override it.
const styles = [
  import.meta.glob<string>("./*.css", { query: "?inline", import: "default", eager: true }),
  import.meta.glob<string>("./*/*.css", { query: "?inline", import: "default", eager: true }),
].flatMap((sheets) => Object.values(sheets));

/** Draws the panel in an element, which may be in a shadow root and must have a height. */
export function mountPanel(element: HTMLElement, shell: Shell): Store {
  // Unlike a <style>, a constructed sheet is allowed under any content security policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles.join("\n"));
  const root = element.getRootNode() as Document | ShadowRoot;
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];

  const store = new Store(shell);
  if (shell.outlivesPage) keeperOf(store);
  render(
    <StoreContext.Provider value={store}>
      <Panel />
    </StoreContext.Provider>,
    element,
  );
  return store;
}
