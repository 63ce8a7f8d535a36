import { append, clearTimeout, guard, setTimeout } from "./builtins.ts";

const DELAY_MS = 25;
/** Any of them can hold a state at the size limit. */
const ITEMS = 128;

export interface Backlog<Item> {
  add(item: Item): void;
  flush(): void;
}

/** Puts work on events off for a moment. Done for many at once, it costs a fraction of what it does for each in turn. */
export function createBacklog<Item>(handle: (items: Item[]) => void): Backlog<Item> {
  let items: Item[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;

  function flush(): void {
    const due = items;
    if (due.length === 0) return;
    clearTimeout(timer);
    timer = undefined;
    items = [];
    handle(due);
  }

  function add(item: Item): void {
    append(items, item);
    if (items.length >= ITEMS) flush();
    else timer ??= setTimeout(guard(flush), DELAY_MS);
  }

  return { add, flush };
}
