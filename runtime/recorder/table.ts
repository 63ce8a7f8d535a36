import { apply, getOwnPropertyDescriptor } from "./builtins.ts";

const { Map } = globalThis;
const { get, set, delete: remove, clear, forEach } = Map.prototype;
const size = getOwnPropertyDescriptor(Map.prototype, "size")?.get as () => number;

/** A `Map` that goes on working if the page replaces the methods of maps. */
export class Table<Key, Value> {
  readonly #map = new Map<Key, Value>();

  get size(): number {
    return apply(size, this.#map, []);
  }

  get(key: Key): Value | undefined {
    return apply(get, this.#map, [key]) as Value | undefined;
  }

  set(key: Key, value: Value): void {
    apply(set, this.#map, [key, value]);
  }

  delete(key: Key): void {
    apply(remove, this.#map, [key]);
  }

  clear(): void {
    apply(clear, this.#map, []);
  }

  forEach(visit: (value: Value, key: Key) => void): void {
    apply(forEach, this.#map, [visit]);
  }
}
