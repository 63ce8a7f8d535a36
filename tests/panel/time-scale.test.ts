import fc from "fast-check";
import { expect, test } from "vitest";
import { ticksOf } from "../../panel/timeline/ticks.ts";
import { TimeScale } from "../../panel/timeline/time-scale.ts";

const SEEDED = { seed: 1, numRuns: 300 };
const length = fc.oneof(fc.nat(20), fc.nat(3000), fc.nat(4_000_000));
const spans = fc.array(fc.tuple(length, length), { minLength: 1, maxLength: 60 }).map((pairs) => {
  let start = 1_800_000_000_000;
  return pairs.map(([pause, duration]) => [(start += pause), start + duration]);
});
const widths = fc.integer({ min: 200, max: 2000 });

test("an hour of idle time takes no more of the axis than a second, and bars keep their proportions", () => {
  const placesWith = (idle) => {
    const scale = new TimeScale([[0, 100], [100 + idle, 300 + idle]], 400); // prettier-ignore
    return [0, 100, 100 + idle, 300 + idle].map((time) => Math.round(scale.xOf(time)));
  };
  expect(placesWith(1000)).toEqual([0, 123, 139, 384]);
  expect(placesWith(3_600_000)).toEqual([0, 123, 139, 384]);
});

test("a navigation that hangs leaves room for those after it", () => {
  const scale = new TimeScale([[0, 3_600_000], [600_000, 601_000]], 400); // prettier-ignore
  expect(scale.xOf(601_000) - scale.xOf(600_000)).toBeGreaterThan(30);
});

test("times keep their order, stay on the axis, and are found again from their place", () => {
  fc.assert(
    fc.property(spans, widths, (all, width) => {
      const scale = new TimeScale(all, width, 92);
      const times = all.flat().sort((a, b) => a - b);
      const places = times.map((time) => scale.xOf(time));
      expect(places).toEqual(places.toSorted((a, b) => a - b));
      expect(places[0]).toBe(0);
      expect(scale.stretches.at(-1).right).toBeLessThanOrEqual(width);
      for (const [at, time] of times.entries()) expect(scale.timeAt(places[at])).toBeCloseTo(time, 1);
    }),
    SEEDED,
  );
});

test("no two labels of the axis are the same, or touch", () => {
  fc.assert(
    fc.property(spans, widths, (all, width) => {
      const labelled = ticksOf(new TimeScale(all, width, 92), all[0][0]).filter(({ label }) => label);
      expect(labelled[0]).toEqual({ x: 0, label: "0 s" });
      expect(new Set(labelled.map(({ label }) => label)).size).toBe(labelled.length);
      for (const [at, { x }] of labelled.slice(1).entries())
        expect(x - labelled[at].x).toBeGreaterThan(6 * labelled[at].label.length);
    }),
    SEEDED,
  );
});
