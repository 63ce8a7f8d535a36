import type { Opening } from "../../runtime/recorder/recorder.ts";

/** What the extension's scripts in one frame's isolated world share. Firefox may run them in either order. */
export interface World {
  /** The bridge's script has run. It can be both registered for a frame and injected into it. */
  navscopeLoaded?: boolean;
  /** Set by the background before it injects the recorder into a document that is already running. */
  navscopeOpening?: Opening;
  navscopeStandby?: boolean;
  navscopeBridge?: { standBy(): void; isInspected(): boolean };
}

export const world = globalThis as World;
