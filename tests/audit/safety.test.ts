import fc from "fast-check";
import { expect, test } from "vitest";
import { BusyServers } from "../../audit/safety/busy-servers.ts";
import { filterOf, passes, suspectUrls } from "../../audit/safety/filter.ts";
import { Gate } from "../../audit/safety/gate.ts";
import { Traffic } from "../../audit/safety/traffic.ts";
import { readMessage, readRequest } from "../../node/audit/requests/read-payload.ts";
import { operationOf } from "../../node/audit/requests/graphql-operation.ts";

const SITE = "https://pay.test";
const gateWith = (safety, starts) => new Gate({ origin: SITE, allowPost: false, exclude: [], ...safety }, starts);

/** Reads such as "data POST /api after load". */
function requestOf(text, more) {
  const [kind, method, url, , after = "control"] = text.split(" ");
  return { kind, method, url: new URL(url, SITE).href, after, ...more };
}
const reasonOf = (gate, text, more) => gate.refusalOf(requestOf(text, more))?.reason;

test.each([
  ["extra GET /logout", "harmful"],
  ["extra GET /logout?x=a.png", "harmful"],
  ["code GET /items/7/delete", "harmful"],
  ["data GET /eintrag/l%C3%B6schen", "harmful"],
  ["extra GET /icons/trash.svg?v=2", undefined],
  ["code GET /src/DeleteDialog.vue", undefined],
  ["code GET /admin/app.js after load", "excluded"],
  ["page GET /items/7?_method=PUT", "method"],
  ["data GET /graphql?query=mutation%7Blike%7D", "method"],
  ["page GET https://other.test/", "origin"],
  ["code GET https://other.test/app.js", undefined],
  ["data GET /api/trash-cans after load", undefined],
  ["data POST /api/orders after load", "method"],
  ["data POST /search", undefined],
  ["data POST /?x=1", undefined],
  ["page GET /search/trash", undefined],
  ["data POST /orders?from=/search", "method"],
])("%s: %s", (request, reason) => {
  expect(reasonOf(gateWith({ exclude: ["/admin"], allowRead: ["/search", "/"] }), request)).toBe(reason);
});

test("a header can stand for a method too", () => {
  expect(reasonOf(gateWith(), "data GET /items/7", { headers: { "X-HTTP-Method-Override": "put" } })).toBe("method");
});

test("what a page loads by itself, and a start, stay harmless, and what only begins like them does not", () => {
  const gate = gateWith({}, [`${SITE}/trash`]);
  gate.noteSent(requestOf("data GET /api/trash-cans?page=1 after load"));
  gate.noteSent(requestOf("extra GET /logout after load"));
  const asked = [
    "data GET /api/trash-cans/7?x=1",
    "page GET /trash",
    "data GET /api/trash-cans/7/delete",
    "page GET /logout",
  ];
  expect(asked.map((one) => reasonOf(gate, one))).toEqual([undefined, undefined, "harmful", "harmful"]);
});

test("writes are counted by method and route", () => {
  const traffic = new Traffic({ origin: SITE, allowPost: true, exclude: [] });
  for (const one of ["GET /a", "PUT https://api.test/log?x=1", "POST /items/1", "POST /items/2"])
    traffic.note(requestOf(`data ${one}`), undefined);
  expect(traffic.writes.list()).toEqual([
    { method: "POST", route: "/items/:id", count: 2 },
    { method: "PUT", route: "https://api.test/log", count: 1 },
  ]);
});

const BOTH = "query A { a } mutation B { b }";
const json = JSON.stringify;
test.each([
  ["", json({ query: "{ mutation }" }), "query"],
  ["", json({ query: '# mutation\nquery Q { a(text: "mutation { b }") }' }), "query"],
  ["", json({ query: BOTH, operationName: "A" }), "query"],
  ["", json({ query: "red shoes" }), undefined],
  ["", "\0\0binary", undefined],
  ["", json({ query: "fragment F on T { a }\n,mutation{ ...F }" }), "mutation"],
  ["", json({ query: BOTH, operationName: "B" }), "mutation"],
  ["", json({ query: BOTH }), "mutation"],
  ["?operationName=B", json({ query: BOTH, operationName: "A" }), "mutation"],
  ["?query=mutation{b}", json({ variables: {} }), "mutation"],
  ["", json([{ query: "{ a }" }, { query: "mutation { b }" }]), "mutation"],
  ["", "mutation { b }", "mutation"],
  ["", "query=mutation+%7B+b+%7D", "mutation"],
  [
    "",
    `--x\r\nContent-Disposition: form-data; name="operations"\r\n\r\n${json({ query: "mutation { b }" })}\r\n--x--`,
    "mutation",
  ],
  ["", json({ query: "mutation { b! }" }), "unknown"],
  ["", json({ extensions: { persistedQuery: { sha256Hash: "ab" } } }), "unknown"],
  ["", json({ doc_id: "7", variables: {} }), "unknown"],
])("the GraphQL of /graphql%s with %j is: %s", (query, body, expected) => {
  const operation = operationOf(`${SITE}/graphql${query}`, body);
  expect(operation).toBe(expected);
  const reason = reasonOf(gateWith({ allowRead: ["/graphql"] }), "data POST /graphql", { operation });
  expect(reason).toBe(expected === "mutation" || expected === "unknown" ? "method" : undefined);
});

test.each([
  [{ do: "list", page: 1, q: "" }, { do: "list", page: 2, q: "tea" }, true],
  [{ do: "list", page: 1 }, { do: "list" }, true],
  [{ do: "list", page: 1 }, { do: "publish", page: 1 }, false],
  [{ page: 1 }, { name: "Lamp" }, false],
  [{ calls: [] }, { calls: [{ method: "save" }] }, false],
  [{ jsonrpc: "2.0", method: "find", params: ["a"] }, { jsonrpc: "2.0", method: "find", params: ["b"] }, true],
  [
    { query: "query A { a }", variables: { sort: "name" } },
    { query: "query A { a }", variables: { sort: "age" } },
    true,
  ],
  [{ query: "query A { a }", operationName: "A" }, { query: "mutation A { a }", operationName: "A" }, false],
  [{ query: "mutation { seen }" }, { query: "mutation { seen }" }, false],
])("once a page has sent %j as it opened, a button may send %j: %s", (opening, later, passes) => {
  const gate = gateWith({ learnReads: true });
  const post = (body, more) => requestOf("data POST /api", { ...readRequest(`${SITE}/api`, {}, json(body)), ...more });
  const first = post(opening, { after: "load", isUntouched: true });
  expect(gate.refusalOf(first)).toBeUndefined();
  gate.noteSent(first);
  expect(gate.refusalOf(post(later)) === undefined).toBe(passes);
});

test.each([
  ['[null,"7","phoenix","heartbeat",{}]', false, true],
  ['{"type":"ping"}', false, true],
  ['{"id":"1","type":"subscribe","payload":{"query":"subscription { a }"}}', false, true],
  ['{"id":"1","type":"subscribe","payload":{"query":"mutation { a }"}}', false, false],
  ['["4","5","lv:1","event",{"type":"click","event":"subscribe"}]', false, false],
  ['42["approve",7]', false, false],
  ["3", true, true],
  ['{"type":6}\x1e', true, true],
  ["approve", false, false],
  ["approve:7", true, false],
])("after a button, the WebSocket message %s (from a clock: %s) is sent: %s", (text, isBackground, passes) => {
  expect(reasonOf(gateWith(), "message WebSocket /live", { ...readMessage(text), isBackground }) === undefined).toBe(
    passes,
  );
});

test("the browser's filter for a tab decides as the gate does", () => {
  const harmful = [
    "logout",
    "sign_out",
    "logMeOut",
    "DELETE",
    "deleteItem",
    "deleteitem.php",
    "doRemove",
    "close-my-account",
    "löschen",
    "shut-down",
    "删除",
  ];
  const harmless = [
    "items",
    "7",
    "payload",
    "PAYLOAD",
    "display",
    "deleted",
    "blogout",
    "order",
    "?_method=put",
    "?action=",
  ];
  const path = fc.array(fc.constantFrom(...harmful, ...harmless), { minLength: 1, maxLength: 3 });
  const gate = gateWith();
  const filter = filterOf(gate, "control");
  fc.assert(
    fc.property(
      fc.constantFrom("page", "data", "extra"),
      fc.constantFrom("GET", "POST"),
      path,
      (kind, method, parts) => {
        const request = requestOf(`${kind} ${method} /${parts.join("/")}`);
        expect(passes(filter, request), request.url).toBe(gate.refusalOf(request) === undefined);
      },
    ),
    { seed: 22, numRuns: 500 },
  );
  expect(JSON.stringify(filter)).toMatch(/^[ -~]+$/);
  const others = ["extra GET /trash.svg", "page GET https://other.test/a.png", "data GET /purchases/buy"];
  expect(others.map((one) => passes(filter, requestOf(one)))).toEqual([true, false, false]);
  expect(passes(filterOf(gate, "load"), requestOf(others[2]))).toBe(true);
});

test("a script or a picture is held up for the gate only if its URL may be refused", () => {
  const isHeldUp = (path, exclude = [".menu"]) =>
    suspectUrls({ exclude }).some((pattern) =>
      new RegExp(pattern.replaceAll("*", ".*")).test(new URL(path, "http://app.test").href),
    );
  const refused = [
    "/logout",
    "/LogOut",
    "/a?do=DELETE",
    "/löschen",
    "/%6Cogout",
    "/a?_method=put",
    "/a?_HttpMethod=put",
  ];
  expect(refused.filter((path) => !isHeldUp(path))).toEqual([]);
  expect([isHeldUp("/src/main.ts"), isHeldUp("/src/main.ts", ["/admin"])]).toEqual([false, true]);
});

test("the app's own busy API is waited for, and a busy third party is only left alone", async () => {
  const busy = new BusyServers("https://www.shop.test");
  expect(busy.hear("https://ads.example/x", 503, "60", true)).toBe(false);
  await busy.wait(new AbortController().signal);
  expect(busy.resting("https://ads.example/y")).toBeDefined();
  expect(busy.hear("https://api.shop.test/x", 429, "60", true)).toBe(true);
  await expect(busy.wait(AbortSignal.timeout(10))).rejects.toThrow("aborted");
  expect(busy.describe()[1]).toMatch(/api\.shop\.test was busy: it answered 429.*backed off.*60 s/);
});
