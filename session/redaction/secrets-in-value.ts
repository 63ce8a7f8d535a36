import { isTagged, type PlainObject, type Tagged, type Value } from "../values/value.ts";
import { hasRouterKey, isOAuthCompanion, isOAuthParameter, isSecretName } from "./secret-names.ts";

export interface ValueVisitor {
  text(text: string): string;
  /** `inside`: it is a part of what has the secret name, such as the `user` of an `auth` object. */
  secret(value: string, name: string, inside: boolean): string;
}

interface Under {
  name: string;
  inside: boolean;
}

/** Like `map`, but gives the same array back when nothing changed. */
export function mapShared<Item>(items: Item[], map: (item: Item) => Item): Item[] {
  let result = items;
  for (let at = 0; at < items.length; at++) {
    const mapped = map(items[at] as Item);
    if (mapped === items[at]) continue;
    if (result === items) result = items.slice();
    result[at] = mapped;
  }
  return result;
}

function withFields<Part extends object>(part: Part, fields: Partial<Part>): Part {
  const changed = Object.entries(fields).filter(([key, field]) => field !== Reflect.get(part, key));
  return changed.length > 0 ? { ...part, ...Object.fromEntries(changed) } : part;
}

/** Passes every string of a recorded value to the visitor. `classic`: it is a `history.state`, which routers write. */
export function mapValue(root: Value, visitor: ValueVisitor, classic: boolean): Value {
  const followed = new Set<Value>();
  const text = (part: string | undefined): string | undefined => part && visitor.text(part);
  const within = (under: Under | undefined): Under | undefined => under && { name: under.name, inside: true };
  const underKey = (key: Value, outer: Under | undefined): Under | undefined =>
    typeof key === "string" && isSecretName(key) ? { name: key, inside: false } : within(outer);

  function mapPair<Key extends Value>(pair: [Key, Value], under: Under | undefined): [Key, Value] {
    const [key, item] = [map(pair[0]) as Key, map(pair[1], underKey(pair[0], under))];
    return key === pair[0] && item === pair[1] ? pair : [key, item];
  }

  /** A secret name can hold an object that was written out earlier, under a harmless one. */
  function follow(path: (string | number)[], under: Under): void {
    const target = path.reduce<Value | undefined>((part, key) => (Object(part) as PlainObject)[key], root);
    if (typeof target !== "object" || followed.has(target) || followed.size > 100) return;
    followed.add(target);
    map(target, under);
  }

  function mapTagged(part: Tagged, under: Under | undefined): Value {
    switch (part.$) {
      case "map":
        return withFields(part, { entries: mapShared(part.entries, (pair) => mapPair(pair, under)) });
      case "object":
        return withFields(part, { entries: mapShared(part.entries, (pair) => mapPair(pair, under)) });
      case "set":
        return withFields(part, { items: mapShared(part.items, (item) => map(item, under)) });
      case "boxed":
        return withFields(part, { value: map(part.value, under) });
      case "bigint":
      case "bytes": {
        const content = part.$ === "bytes" ? part.base64 : part.text;
        const replacement = under ? visitor.secret(content, under.name, under.inside) : content;
        return replacement === content ? part : replacement;
      }
      case "error": {
        const cause = part.cause && map(part.cause, within(under));
        return withFields(part, { message: text(part.message), stack: text(part.stack), cause });
      }
      case "regexp":
        return withFields(part, { source: text(part.source) });
      case "blob":
        return withFields(part, { name: text(part.name) });
      case "cut":
        return withFields(part, { head: part.head && (map(part.head, under) as string) });
      case "ref":
        if (under) follow(part.path, under);
        return withFields(part, { path: mapShared(part.path, (key) => map(key) as string | number) });
      default:
        return part;
    }
  }

  function map(part: Value, under?: Under): Value {
    if (typeof part === "string") return under ? visitor.secret(part, under.name, under.inside) : visitor.text(part);
    if (typeof part === "number" && under) {
      const replacement = visitor.secret(String(part), under.name, under.inside);
      return replacement === String(part) ? part : replacement;
    }
    if (typeof part !== "object" || part === null) return part;
    if (Array.isArray(part)) return mapShared(part, (item) => map(item, under));
    if (isTagged(part)) return mapTagged(part, under);
    const routed = part === root && classic && hasRouterKey(part);
    const entries = Object.entries(part);
    const inOAuth = (): boolean =>
      entries.some(([key, item]) => typeof item === "string" && isOAuthParameter(key, item));
    const mapped = mapShared(entries, (pair) => {
      const [name, item] = pair;
      if (routed && name === "key") return pair;
      const companion = typeof item === "string" && isOAuthCompanion(name) && inOAuth();
      return mapPair(pair, companion ? { name, inside: true } : under);
    });
    return mapped === entries ? part : Object.fromEntries(mapped);
  }

  return map(root);
}
