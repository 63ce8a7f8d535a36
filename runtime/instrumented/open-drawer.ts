import type { Connection } from "../../session/actions/commands.ts";
import type { SessionEvent } from "../../session/events/schema.ts";
import { OWN_ELEMENT } from "../recorder/own-element.ts";
import type { Hub } from "./hub.ts";

export const DRAWER_LOADED = "navscope:drawer";

export interface Drawer {
  show(): void;
}

export type CreateDrawer = (tag: string, connection: Connection, past: readonly SessionEvent[]) => Drawer;
export type LoadDrawer = () => Promise<CreateDrawer>;

/** For the classic script, whose drawer is `drawer.js` beside it. Call this while that script is running. */
export function loadBeside(own: HTMLOrSVGScriptElement | null): LoadDrawer {
  const src = own instanceof HTMLScriptElement ? own.src : "";
  const nonce = own?.nonce ?? "";
  return () =>
    new Promise((resolve, reject) => {
      if (!src)
        throw new Error("navscope.open() looks for drawer.js beside instrumented.js, so load that with <script src>.");
      const script = Object.assign(document.createElement("script"), { src: new URL("drawer.js", src).href, nonce });
      script.addEventListener(DRAWER_LOADED, (event) => resolve((event as CustomEvent<CreateDrawer>).detail));
      script.onload = script.onerror = () => {
        script.remove();
        reject(new Error(`Could not load ${script.src}. Serve dist/drawer.js beside instrumented.js.`));
      };
      document.documentElement.append(script);
    });
}

/** Returns `navscope.open`. */
export function drawerOpener(hub: Hub, load: LoadDrawer): () => Promise<void> {
  let drawer: Promise<Drawer> | undefined;
  return async () => {
    drawer ??= load().then((create) => create(OWN_ELEMENT, hub, hub.log.model.events));
    try {
      (await drawer).show();
    } catch (error) {
      drawer = undefined;
      throw error;
    }
  };
}
