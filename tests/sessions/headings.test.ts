import { expect, test } from "vitest";
import { headingOf } from "../../session/replay/headings.ts";

const viewOf = (heading) => ({ headings: [heading], lines: [heading] });

function headingAfter(earlier, shown, restedFor) {
  const [left, first] = [viewOf(earlier), viewOf(shown)];
  return headingOf({ by: "script", first, restedFor, previous: { left, view: left } }, first);
}

test("a replay expects no heading of a page that was left while the one before it was still showing", () => {
  expect(headingAfter("Products", "Products", 0)).toBeUndefined();
  expect(headingAfter("Products", "Products", 400)).toBe("Products");
  expect(headingAfter("Products", "Item 1", 0)).toBe("Item 1");
});
