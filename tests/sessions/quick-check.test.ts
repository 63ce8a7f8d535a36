import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { quickCheck } from "../../session/events/quick-check.ts";
import { eventSchemas } from "../../session/events/schema.ts";
import { anyEvents } from "./arbitraries.ts";

const checks = new Map(eventSchemas.map((schema) => [schema.entries.type.literal, [schema, quickCheck(schema)]]));
const REMOVE = Symbol("remove");
const oddities = [REMOVE, null, true, false, -1, 0.5, 1e300, Number.NaN, "", "push", [], [null], {}, { $: "what" }];

/** Every place in an event, as its owner and key, and one more key in each object. */
const placesIn = (owner) =>
  typeof owner === "object" && owner
    ? [...Object.keys(owner), ...(Array.isArray(owner) ? [] : ["extra"])].flatMap((key) => [
        [owner, key],
        ...placesIn(owner[key]),
      ])
    : [];

test("the quick check passes every valid event, and no damaged one that parsing would change or refuse", () => {
  let refused = 0;
  fc.assert(
    fc.property(anyEvents, fc.infiniteStream(fc.nat()), (events, choices) => {
      for (const event of JSON.parse(JSON.stringify(events))) {
        const [schema, isClean] = checks.get(event.type);
        expect(isClean(event)).toBe(true);

        const pick = (list) => list[choices.next().value % list.length];
        const [[owner, key], oddity] = [pick(placesIn(event)), pick(oddities)];
        if (oddity === REMOVE) delete owner[key];
        else owner[key] = oddity;
        if (isClean(event)) expect(v.parse(schema, event)).toEqual(event);
        else refused++;
      }
    }),
    { seed: 1, numRuns: 200 },
  );
  expect(refused).toBeGreaterThan(500);
});
