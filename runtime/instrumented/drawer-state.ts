/** It is in sessionStorage only while the drawer is open. */
const KEY = "navscope:drawer";

export interface DrawerState {
  /** In pixels, once the user has resized it. */
  height?: number;
  tab?: string;
}

/** How the tab's last page left the drawer, or undefined if it was closed. */
export function loadDrawerState(): DrawerState | undefined {
  try {
    const stored = window === top && sessionStorage.getItem(KEY);
    if (!stored) return undefined;
    const { height, tab } = JSON.parse(stored) as Record<string, unknown>;
    return { height: typeof height === "number" ? height : undefined, tab: typeof tab === "string" ? tab : undefined };
  } catch {
    return undefined;
  }
}

export function storeDrawerState(state: DrawerState | undefined): void {
  if (window !== top) return;
  try {
    if (state) sessionStorage.setItem(KEY, JSON.stringify(state));
    else sessionStorage.removeItem(KEY);
  } catch {
    // Storage is blocked or full, so the next page starts with the drawer closed.
  }
}

/** For a window that this one has opened, and that so has a copy of its storage. */
export function clearDrawerState(opened: Window): void {
  try {
    opened.sessionStorage.removeItem(KEY);
  } catch {
    // Storage is blocked, so there is no copy.
  }
}
