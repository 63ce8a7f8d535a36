import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { encodeValue } from "../../runtime/recorder/describe/value.ts";
import { readState } from "../../runtime/recorder/describe/state.ts";
import { VALUE_DEPTH, VALUE_SIZE } from "../../session/limits.ts";
import { decodeValue } from "../../session/values/decode.ts";
import { isValue } from "../../session/values/is-value.ts";
import { diffParts, previewOf } from "../../session/values/tree.ts";
import { isCut, sameValue } from "../../session/values/value.ts";

const overTheWire = (value) => JSON.parse(JSON.stringify(encodeValue(value)));
const key = fc.oneof(fc.string(), fc.constantFrom("$", "__proto__", "toJSON", "entries"));
const clonable = fc.anything({
  key,
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withTypedArray: true,
  withBoxedValues: true,
});

describe("a recorded value", () => {
  test("is valid, and decodes to what a structured clone would give", () => {
    fc.assert(
      fc.property(clonable, (value) => {
        const encoded = overTheWire(value);
        expect(isValue(encoded)).toBe(true);
        expect(decodeValue(encoded)).toEqual(structuredClone(value));
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test("is the same by the quick way that getState() takes, plain or not", () => {
    const shared = { n: 1 };
    const deep = Array.from({ length: VALUE_DEPTH + 5 }).reduce((inner) => [inner], 1);
    const examples = [
      [shared, shared],
      -0,
      [Number.NaN],
      Object.assign([], { 2: 1 }),
      deep,
      "x".repeat(VALUE_SIZE + 1),
    ];
    fc.assert(
      fc.property(fc.oneof(clonable, fc.jsonValue()), (value) => {
        const read = readState({ getState: () => structuredClone(value) });
        expect(JSON.parse(JSON.stringify(read))).toEqual(overTheWire(structuredClone(value)));
      }),
      { seed: 1, numRuns: 500, examples: examples.map((value) => [value]) },
    );
  });

  test("keeps cycles and shared objects, wherever they are and in whatever order its keys are read", () => {
    const shared = { $: 1 };
    const value = { map: new Map([[shared, new Set([shared])]]), again: shared };
    shared.root = value;
    const encoded = overTheWire(value);
    for (const form of [encoded, Object.fromEntries(Object.entries(encoded).reverse())]) {
      const { map, again } = decodeValue(form);
      expect(map.get(again).has(again)).toBe(true);
      expect(again.root.again).toBe(again);
    }
  });

  test("is cut at the limits, after reading no more than fits", () => {
    let reads = 0;
    const endless = new Proxy(Object.assign([], { length: 2 ** 31 }), {
      getOwnPropertyDescriptor: () => (reads++, { value: "item", configurable: true }),
    });
    expect(isCut(encodeValue(endless))).toBe(true);
    expect(reads).toBeLessThan(VALUE_SIZE / 5);

    const nest = (levels) => (levels === 0 ? 1 : new Map([[1, nest(levels - 1)]]));
    expect(isCut(overTheWire(nest(VALUE_DEPTH)))).toBe(false);
    const deep = overTheWire(nest(VALUE_DEPTH + 1));
    expect(isValue(deep)).toBe(true);
    expect(() => decodeValue(deep)).toThrow("past the depth limit");
  });

  test("that is malformed is refused, and one that is valid never breaks a preview", () => {
    for (const bad of [
      { $: "map" },
      { $: "toString" },
      { $: "set", items: [{ $: 1 }] },
      { $: "undefined", more: 1 },
      JSON.parse('{"__proto__":1}'),
    ]) {
      expect(isValue(bad)).toBe(false);
    }
    fc.assert(
      fc.property(clonable, (value) => previewOf(overTheWire(value), 80).length < 400),
      { seed: 2 },
    );
  });
});

describe("a diff", () => {
  const changes = (before, after) =>
    diffParts(overTheWire(before), overTheWire(after)).map(({ label, change }) => `${label} ${change}`);

  test("sees inside Maps and Sets", () => {
    expect(
      changes(
        new Map([
          ["a", 1],
          ["b", 2],
        ]),
        new Map([
          ["b", 3],
          ["c", 4],
        ]),
      ),
    ).toEqual(['"b" ⇒ changed', '"c" ⇒ added', '"a" ⇒ removed']);
    expect(changes(new Set([1, 2]), new Set([2]))).toEqual(["0 same", "0 removed"]);
  });

  test("of two objects is empty exactly when they are equal", () => {
    const small = fc.dictionary(fc.constantFrom("a", "b"), fc.constantFrom(1, [1], { a: null }));
    fc.assert(
      fc.property(small, small, (a, b) => changes(a, b).every((line) => line.endsWith("same")) === sameValue(a, b)),
      { seed: 3 },
    );
  });
});
