/**
 * No message can reach a new document before its first script runs. So an inspected top frame leaves this note as it
 * unloads, and the next document of its origin takes it away again before the page can see it.
 */
const KEY = "navscope:inspected";

export function leaveHandover(address: string): void {
  try {
    if (window === top) sessionStorage.setItem(KEY, address);
  } catch {
    // Storage is blocked or full. The next document will hear from the background, a moment later.
  }
}

/** Returns the address of the panel's mailbox, if there was a note. */
export function takeHandover(): string | undefined {
  try {
    const address = window === top ? sessionStorage.getItem(KEY) : null;
    if (address !== null) sessionStorage.removeItem(KEY);
    return address?.slice(0, 100);
  } catch {
    return undefined;
  }
}
