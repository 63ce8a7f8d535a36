/**
 * No message can reach a new document before its first script runs. So an inspected top frame leaves this note as it
 * unloads, and the next document of its origin takes it away again before the page can see it.
 */
const KEY = "navscope:inspected";

export function leaveHandover(): void {
  try {
    if (window === top) sessionStorage.setItem(KEY, "1");
  } catch {
    // Storage is blocked or full. The next document will hear from the background, a moment later.
  }
}

export function takeHandover(): boolean {
  try {
    const found = window === top && sessionStorage.getItem(KEY) !== null;
    if (found) sessionStorage.removeItem(KEY);
    return found;
  } catch {
    return false;
  }
}
