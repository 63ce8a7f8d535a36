import { expect, test } from "vitest";
import { describePosition, shortPath } from "../../session/stacks/describe.ts";
import { KnownStacks } from "../../session/stacks/known-stacks.ts";
import { ownerOf } from "../../session/stacks/ownership.ts";
import { parseStack } from "../../session/stacks/parse.ts";

test.each([
  ["    at open (https://a.test/app/(shop)/page.js:3:9)", "open", "https://a.test/app/(shop)/page.js"],
  ["    at https://a.test/app/(shop)/page.js:3:9", undefined, "https://a.test/app/(shop)/page.js"],
  ["    at async go (webpack-internal:///(app)/./a.jsx:3:9)", "go", "webpack-internal:///(app)/./a.jsx"],
  ["open@https://a.test/app/(shop)/page.js:3:9", "open", "https://a.test/app/(shop)/page.js"],
  ["https://a.test/@fs/src/main.ts:3:9", undefined, "https://a.test/@fs/src/main.ts"],
  ["@https://a.test/@fs/src/main.ts:3:9", undefined, "https://a.test/@fs/src/main.ts"],
  ["async*go@https://a.test/a.js:3:9", "go", "https://a.test/a.js"],
])("%s keeps its URL whole", (line, name, url) => {
  expect(parseStack(line)).toEqual([{ name, url, line: 3, column: 9 }]);
});

test("Firefox's frames of whoever added the listener are no part of the call", () => {
  const stack = "go@https://a.test/a.js:1:1\nEventListener.handleEvent*start@https://a.test/b.js:2:2";
  expect(parseStack(stack).map(({ name }) => name)).toEqual(["go"]);
});

test.each([
  ["https://a.test/src/cart.js", "app"],
  ["https://a.test/src/cart.tsx?t=1", "generated"],
  ["https://a.test/_next/static/chunks/_0a1b2c._.js", "unknown"],
  ["https://a.test/assets/index-B3xk91Qa.js", "unknown"],
  ["https://a.test/node_modules/.vite/deps/react-router.js?v=1", "library"],
  ["https://a.test/js/htmx.min.js", "library"],
])("with no map, a frame in %s counts as %s", (url, owner) => {
  expect(ownerOf({ url, line: 1, column: 1 })).toBe(owner);
});

test("a position in generated code is marked", () => {
  const frame = { url: "https://a.test/cart.tsx", line: 4, column: 2 };
  expect(describePosition(frame)).toBe("https://a.test/cart.tsx:4:2, unmapped");
  expect(describePosition({ ...frame, library: false })).toBe("https://a.test/cart.tsx:4:2");
});

test.each([
  ["/app/cart/page.jsx", [], "cart/page.jsx"],
  ["/app/products/[id]/page.jsx", [], "products/[id]/page.jsx"],
  ["/app/a/edit/page.jsx", ["/app/b/edit/page.jsx"], "a/edit/page.jsx"],
  ["/src/cart.ts", ["/src/menu.ts"], "cart.ts"],
  ["/src/shop/list.ts", ["/src/blog/list.ts"], "shop/list.ts"],
])("%s beside %j is shown as %s", (url, others, shown) => {
  expect(shortPath(url, others)).toBe(shown);
});

test("a stack means the line that it had at the time, also after it was stored", () => {
  const known = new KnownStacks();
  const at = (line) => [{ url: "src/a.ts", line, column: 1, library: false }];
  for (const line of [1, 2, 3]) known.add("raw", line * 100, at(line));
  const stored = new KnownStacks(JSON.parse(JSON.stringify(known.store(["raw"], () => false))));
  expect([150, 250, 350].map((time) => stored.resolve("raw", time)[0].line)).toEqual([1, 2, 3]);
});
