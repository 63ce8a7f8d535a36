/** What the extension's scripts in one frame's isolated world share. Firefox may run them in either order. */
export interface World {
  navscopeStandby?: boolean;
  navscopeBridge?: { standBy(): void; isInspected(): boolean };
}

export const world = globalThis as World;
