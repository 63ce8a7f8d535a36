import { plainLine } from "../plain-text.ts";
import { isKey } from "./keys.ts";
import type { NamedNode } from "./node.ts";
import type { StepProperties } from "./steps.ts";

/** A step whose props have been checked. */
export type Instruction = {
  [Name in keyof StepProperties]: { name: Name; properties: StepProperties[Name] };
}[keyof StepProperties];

interface Kind {
  words: string;
  fits(value: unknown): boolean;
}

const isWhole = (value: unknown, least: number): boolean => Number.isInteger(value) && (value as number) >= least;
const string: Kind = { words: "a string", fits: (value) => typeof value === "string" };
const text: Kind = { words: "some text", fits: (value) => typeof value === "string" && value.trim() !== "" };
const flag: Kind = { words: "true or false", fits: (value) => typeof value === "boolean" };
const steps: Kind = { words: "a whole number from 1", fits: (value) => isWhole(value, 1) };
const index: Kind = { words: "a whole number from 0", fits: (value) => isWhole(value, 0) };
const pattern: Kind = { words: "some text or a RegExp", fits: (value) => text.fits(value) || value instanceof RegExp };
const keyName: Kind = {
  words: "a character or a key's name, such as Enter, ArrowDown or Control+k,",
  fits: (value) => typeof value === "string" && isKey(value),
};
const frame: Kind = {
  words: "a name or a list of indexes",
  fits: (value) => text.fits(value) || (Array.isArray(value) && value.every((item) => isWhole(item, 0))),
};

/** Props of which a step takes at least `least` and at most `most`. */
type Group = { kinds: Record<string, Kind>; least: number; most: number };

const oneOf = (kinds: Group["kinds"]): Group => ({ kinds, least: 1, most: 1 });
const optional = (kinds: Group["kinds"]): Group => ({ kinds, least: 0, most: 1 });
const field = { label: text, selector: text };
const target = { link: text, button: text, ...field };

const grammar: Record<keyof StepProperties, Group[]> = {
  Visit: [oneOf({ url: text }), optional({ replace: flag })],
  Click: [oneOf(target), optional({ frame })],
  Fill: [oneOf(field), oneOf({ value: string, secret: text, checked: flag }), optional({ frame })],
  Press: [oneOf({ key: keyName }), optional(target), optional({ frame })],
  Back: [optional({ steps })],
  Forward: [optional({ steps })],
  Reload: [],
  Expect: [{ kinds: { url: pattern, heading: pattern, index }, least: 1, most: 3 }],
};

export const stepNames: string[] = Object.keys(grammar);

const either = (words: string[]): string => new Intl.ListFormat("en-GB", { type: "disjunction" }).format(words);

/** Nothing checks a journey's types as it is run, so this does. Undefined for a node that is not a step. */
export function parseInstruction({ name, properties }: NamedNode): Instruction | undefined {
  if (!stepNames.includes(name)) return undefined;
  const groups = grammar[name as keyof StepProperties];
  const kinds = new Map(groups.flatMap((group) => Object.entries(group.kinds)));
  for (const [key, value] of Object.entries(properties)) {
    const kind = kinds.get(key);
    // A `key` on each item of a list is a habit from React, and does no harm.
    if (!kind && key !== "key")
      throw new Error(`<${name}> has no prop "${key}". It takes ${either(Array.from(kinds.keys())) || "none"}.`);
    // To pass over it would leave a check out, because of a slip in the journey's data.
    const unchecked = value === undefined && name === "Expect";
    if (kind && (unchecked || value !== undefined) && !kind.fits(value))
      throw new Error(`<${name}> needs ${kind.words} as its ${key}${unchecked ? ", and got undefined" : ""}.`);
  }
  for (const { kinds: choices, least, most } of groups) {
    const keys = Object.keys(choices);
    const { length } = keys.filter((key) => properties[key] !== undefined);
    if (length < least) throw new Error(`<${name}> needs ${either(keys)}.`);
    if (length > most) throw new Error(`<${name}> takes only one of ${either(keys)}.`);
  }
  return { name, properties } as Instruction;
}

const quote = (value: unknown): string => (value instanceof RegExp ? String(value) : JSON.stringify(value));

/** Such as `Click link "Products"`. What is typed is left out, since it may be a password. */
export function describeInstruction({ name, properties }: Instruction): string {
  const parts = Object.entries(properties).flatMap(([key, value]) => {
    if (value === undefined || key === "value" || (key === "key" && name !== "Press")) return [];
    return key === "url" || key === "key" ? String(value) : `${key} ${quote(value)}`;
  });
  return plainLine(`${name} ${parts.join(", ")}`.trim());
}
