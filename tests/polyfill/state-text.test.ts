import fc from "fast-check";
import { expect, test } from "vitest";
import { stateFromText, stateToText } from "../../runtime/polyfill/state-text.ts";

const roundTrip = (state) => stateFromText(stateToText(state));

test("any structured value comes back equal", () => {
  const all = { withBigInt: true, withBoxedValues: true, withDate: true, withMap: true, withSet: true };
  const anything = fc.anything({ ...all, withSparseArray: true, withTypedArray: true, withUnicodeString: true });
  fc.assert(
    fc.property(anything, (value) => {
      const state = structuredClone(value);
      expect(roundTrip(state)).toEqual(state);
    }),
    { seed: 7, numRuns: 500 },
  );
});

test("cycles, shared buffers, errors and regular expressions keep their shape", () => {
  const buffer = new Uint8Array([1, 2, 3, 4]).buffer;
  const state = {
    bytes: new Uint8Array(buffer, 1, 2),
    view: new DataView(buffer),
    error: new RangeError("r"),
    pattern: /a/giu,
  };
  state.set = new Set([state]);
  const copy = roundTrip(state);
  expect(copy).toEqual(state);
  expect(copy.bytes.buffer).toBe(copy.view.buffer);
  expect(copy.set.has(copy)).toBe(true);
});

test("a key named __proto__ stays a key", () => {
  const copy = roundTrip(JSON.parse('{"__proto__":{"a":1}}'));
  expect([Object.keys(copy), copy.a]).toEqual([["__proto__"], undefined]);
});

test("a Blob comes back undefined, and the rest whole", () => {
  expect(roundTrip({ blob: new Blob(["x"]), kept: 1 })).toEqual({ blob: undefined, kept: 1 });
});

test("stored text cannot name any other constructor", () => {
  expect(stateFromText('[0,"Function",["return 1"]]')).toBeUndefined();
});
