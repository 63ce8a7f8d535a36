import { signal, type Signal } from "@preact/signals";
import type { Shell } from "../shell.ts";

/** A signal that outlives the panel. A stored value of another type than the default is ignored. */
export function preference<Kind extends boolean | number | string | string[]>(
  storage: Shell["storage"],
  name: string,
  initial: Kind,
): Signal<Kind> {
  const key = `navscope:v1:${name}`;
  const result = signal(initial);
  try {
    const stored: unknown = JSON.parse(storage?.getItem(key) ?? "null");
    if (typeof stored === typeof initial && Array.isArray(stored) === Array.isArray(initial))
      result.value = stored as Kind;
  } catch {
    // The default stands.
  }
  let first = true;
  result.subscribe((value) => {
    try {
      if (!first) storage?.setItem(key, JSON.stringify(value));
    } catch {
      // It then lasts only as long as the panel.
    }
    first = false;
  });
  return result;
}
