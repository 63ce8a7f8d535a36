import { render } from "preact";
import { Panel } from "./Panel.tsx";
import { keeperOf } from "./sessions/keeper.ts";
import type { Shell } from "./shell.ts";
import { drawPerformanceTrack } from "./store/performance-track.ts";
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
  drawPerformanceTrack(store);
  if (shell.outlivesPage) keeperOf(store);
  render(
    <StoreContext.Provider value={store}>
      <Panel />
    </StoreContext.Provider>,
    element,
  );
  return store;
}

/** Makes the panel the whole of a document. */
export function mountPage(shell: Shell): Store {
  Object.assign(document.body.style, { margin: "0", height: "100vh" });
  const main = document.body.appendChild(document.createElement("main"));
  const heading = Object.assign(document.createElement("h1"), { textContent: "Navscope", className: "unseen" });
  const root = document.createElement("div");
  main.style.height = root.style.height = "100%";
  main.append(heading, root);
  return mountPanel(root, shell);
}
