import { pairsOf, type JsonNode } from "./json-in-text.ts";

/**
 * SvelteKit and Nuxt write state with devalue: one array of slots, in which an object or a list holds the numbers of
 * other slots. So a secret stands apart from its name. https://github.com/sveltejs/devalue
 * The library's own reader gives no places, and throws at the app's own types.
 */

/** A value that an object or a list holds, with its key if it has one. */
export type Member = [key: JsonNode | undefined, value: JsonNode];

/** Numbers below 0 stand for `undefined`, `NaN` and the like. This one starts a sparse list. */
const SPARSE = -7;

function referencesOf(slot: JsonNode): Member[] | undefined {
  if (!("items" in slot)) return [];
  if (slot.kind === "object") return pairsOf(slot.items);
  const [first, ...rest] = slot.items;
  if (!first || "items" in first) return first ? undefined : [];
  if (first.text === String(SPARSE)) return pairsOf(rest.slice(1)).map(([, value]) => [undefined, value]);
  if (first.kind !== "string") return slot.items.map((value) => [undefined, value]);
  if (first.text === "Map" || first.text === "null") return pairsOf(rest);
  // A typed array's further numbers are its offset and length, and a date is no secret.
  const held = first.text === "Set" ? rest : first.text === "Date" ? [] : rest.slice(0, 1);
  return held.map((value) => [undefined, value]);
}

/** What each slot holds, with the numbers looked up. Undefined unless the JSON is of devalue's form. */
export function readDevalue(root: JsonNode): Map<JsonNode, Member[]> | undefined {
  if (root.kind !== "array" || root.items.length < 2) return undefined;
  const slots = root.items;
  const members = new Map<JsonNode, Member[]>();
  const lookUp = (node: JsonNode): JsonNode | undefined => (node.kind === "number" ? slots[Number(node.text)] : node);
  for (const slot of slots) {
    const references = referencesOf(slot);
    if (!references) return undefined;
    const found: Member[] = [];
    for (const [key, reference] of references) {
      if (reference.kind === "number" && Number(reference.text) < 0 && Number(reference.text) >= SPARSE) continue;
      // Only a tagged slot, such as a URL, holds text itself.
      const fits = reference.kind === "number" || (reference.kind === "string" && slot.kind === "array");
      const value = fits && lookUp(reference);
      if (!value) return undefined;
      found.push([key && lookUp(key), value]);
    }
    members.set(slot, found);
  }
  // In devalue's own output, something refers to every slot but the first.
  const referred = new Set(Array.from(members.values()).flat(2));
  return slots.every((slot, at) => at === 0 || referred.has(slot)) ? members : undefined;
}
