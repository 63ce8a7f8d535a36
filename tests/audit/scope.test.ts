import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Copies } from "../../audit/explore/site/copies.ts";
import { RouteFilter } from "../../audit/explore/site/route-filter.ts";
import { conclude } from "../../audit/reproduce/experiment.ts";
import { resumeFrom } from "../../node/audit/progress-file.ts";
import { readFindings } from "../../node/audit/read-findings.ts";

test.each([
  ["/orders", ["/orders", "/orders/:id", "/#/orders"], ["/orders-old", "/my/orders"]],
  ["/orders/*", ["/orders/:id/edit"], ["/orders"]],
  ["/users/[name]/edit", ["/users/ann/edit"], ["/users/ann"]],
  ["/orders/7", ["/orders/:id"], ["/orders/new"]],
  ["/#/orders", ["/#/orders/:id"], ["/#/users"]],
  ["/", ["/"], ["/orders"]],
])("the pattern %s has %j, and not %j", (pattern, inside, outside) => {
  expect([...inside, ...outside].filter((route) => new RouteFilter([pattern]).has(route))).toEqual(inside);
});

test("a pattern that is no path is refused", () => {
  expect(() => new RouteFilter(["orders"])).toThrow('starts with "/"');
});

test("another version or language of a page is a copy, and another section is not", () => {
  const copies = new Copies();
  for (const route of ["/docs/latest/install", "/orders/:id"]) copies.add(route);
  const routes = [
    "/docs/v2/install",
    "/de/docs/install",
    "/docs/latest/install",
    "/docs/v2/usage",
    "/users/:id",
    "/orders",
  ];
  expect(routes.filter((route) => copies.has(route))).toEqual(routes.slice(0, 2));
});

test.each([
  [["Free delivery"], ["Free delivery"], "bug"],
  [["Sold out"], ["Sold out"], "explained"],
  [["Free delivery"], ["Sold out"], "explained"],
  [["An advert"], ["An advert"], "explained"],
])("a difference after Back, where two loads show %j and %j, is %s", (first, second, outcome) => {
  const finding = { law: "return", facts: { missing: "Free delivery", quote: "Sold out" } };
  expect(
    conclude(
      finding,
      [first, second].map((lines) => ({ lines, live: [] })),
    ),
  ).toBe(outcome);
});

test("a finding whose steps are not all in its session says so, and the file is not refused", async () => {
  const file = JSON.parse(readFileSync("tests/fixtures/audit-v1/back-trap.navscope.json", "utf8"));
  const { time, frame, doc } = file.events[1];
  const after = { ...file.events[0], type: "snapshot", seq: 99, time: file.events.at(-1).time + 1 };
  file.events.splice(1, 1, { type: "gap", reason: "lost", count: 1, seq: 1, time, frame, doc });
  file.events.push(after);
  const path = join(mkdtempSync(join(tmpdir(), "navscope-verify-")), "cut.navscope.json");
  writeFileSync(path, JSON.stringify(file));
  expect(await readFindings(path)).toContainEqual(
    expect.objectContaining({ lack: expect.stringContaining("lacks some of the steps") }),
  );
});

test("an audit's folder of version 1 gives its findings and its progress, on whichever origin the app is now", async () => {
  const [origin, folder] = ["http://localhost:1", "tests/fixtures/audit-v1"];
  const [{ finding, steps }] = await readFindings(folder, origin);
  expect([finding.rule, steps[0].action.url, steps.length]).toEqual(["back-trap", `${origin}/bugs/back-trap`, 3]);
  expect((await resumeFrom(folder, origin)).carried).toMatchObject([{ finding: { id: finding.id } }]);
});
