import type { SessionEvent } from "../../session/events/schema.ts";
import type { Policy } from "../../session/findings/policy.ts";
import { listen } from "../recorder/builtins.ts";
import { OWN_ELEMENT } from "../recorder/own-element.ts";
import { loadDrawerState } from "./drawer-state.ts";
import type { Hub } from "./hub.ts";

export const DRAWER_LOADED = "navscope:drawer";

export interface Drawer {
  show(): void;
  showButton(): void;
}

export interface ServerOffers {
  /** The URL of `dist/report.js`. */
  report: string;
  /** Where it takes requests to open a file. */
  editor: string;
  policy: Policy;
}

export type CreateDrawer = (
  tag: string,
  hub: Hub,
  past: readonly SessionEvent[],
  server?: Partial<ServerOffers>,
) => Drawer;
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
      script.addEventListener(DRAWER_LOADED, (event) => {
        const { detail: createDrawer } = event as CustomEvent<CreateDrawer>;
        resolve((tag, hub, past) => createDrawer(tag, hub, past, { report: new URL("report.js", src).href }));
      });
      script.onload = script.onerror = () => {
        script.remove();
        reject(new Error(`Could not load ${script.src}. Serve dist/drawer.js beside instrumented.js.`));
      };
      document.documentElement.append(script);
    });
}

export interface DrawerControls {
  open(): Promise<void>;
  showButton(): Promise<void>;
}

const whenParsed = (): Promise<unknown> =>
  new Promise((resolve) =>
    document.readyState === "loading" ? listen(document, "DOMContentLoaded", resolve) : resolve(0),
  );

/** Loads the drawer when it is first wanted, and at once if the tab's last page left it open. */
export function controlDrawer(hub: Hub, load: LoadDrawer): DrawerControls {
  let drawer: Promise<Drawer> | undefined;

  async function create(): Promise<Drawer> {
    const createDrawer = await load();
    await hub.caughtUp();
    return createDrawer(OWN_ELEMENT, hub, hub.log.model.events);
  }

  async function loaded(): Promise<Drawer> {
    try {
      return await (drawer ??= create());
    } catch (error) {
      drawer = undefined;
      throw error;
    }
  }

  // It comes up as it was left. If it cannot be loaded, the page has asked for nothing and is told nothing.
  const reopen = (): void =>
    void (
      loadDrawerState() &&
      whenParsed()
        .then(loaded)
        .catch(() => {})
    );
  reopen();
  listen(window, "pageshow", ({ persisted }: PageTransitionEvent) => persisted && reopen());

  return {
    open: async () => (await loaded()).show(),
    // A frame of this origin shares the log, so the top page's button is for both.
    showButton: async () => (frameElement ? undefined : (await whenParsed().then(loaded)).showButton()),
  };
}
