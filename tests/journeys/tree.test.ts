import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findAddresses } from "../../session/journey/addresses.ts";
import { cuesOf } from "../../session/journey/cues.ts";
import { Back, Click, Expect, Fill, Fragment, Press, Reload, Visit, h } from "../../session/journey/index.ts";
import { children, childrenSettled, descendants, descendantsSettled } from "../../session/journey/index.ts";
import { name, properties } from "../../session/journey/index.ts";
import { describeInstruction } from "../../session/journey/instruction.ts";
import { jsx } from "../../session/journey/jsx-runtime.ts";

const visit = (url) => h(Visit, { url });
const urls = (nodes) => nodes.map((node) => properties(node).url);
const fails = (message) => () => {
  throw new Error(message);
};
function* each(items) {
  yield* items;
}
async function* stream(items) {
  yield* items;
}

/** Every way to give a list of children. */
const carriers = [
  (items) => items,
  (items) => new Set(items),
  (items) => Promise.resolve(items),
  (items) => each(items),
  (items) => stream(items),
  (items) => Readable.from(items),
  (items) => h(Fragment, null, null, ...items, false, " "),
  (items) => h(() => items),
  (items) => h(async () => items),
  (items) => h(({ children: given }) => given, null, ...items),
  (items) => h(({ list }) => each(list), { list: items }),
  (items) =>
    h(function* () {
      yield* items;
    }),
  (items) =>
    h(async function* () {
      yield* items;
    }),
];
const { shape } = fc.letrec((tie) => ({
  shape: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("step", "step", "throws"),
    fc.record({ carrier: fc.nat(carriers.length), items: fc.array(tie("shape"), { maxLength: 4 }) }),
  ),
}));

test("any tree gives its nodes in order, with their parents, each time that it is read", () =>
  fc.assert(
    fc.asyncProperty(shape, async (given) => {
      const expected = [];
      function build(part, parent) {
        const url = `/${expected.length}`;
        if (part === "throws") return (expected.push(["rejected", url, parent]), h(fails(url)));
        if (part === "step") return (expected.push(["fulfilled", url, parent]), visit(url));
        const carry = carriers[part.carrier];
        if (carry) return carry(part.items.map((item) => build(item, parent)));
        expected.push(["fulfilled", url, parent]);
        return h("group", { url }, ...part.items.map((item) => build(item, url)));
      }
      const root = h("root", { url: "root" }, build(given, "root"));
      const row = ({ status, value, reason }) => [status, value?.properties.url ?? reason.message];
      const [deep, own] = await Promise.all([descendantsSettled(root), childrenSettled(root)]);
      expect(deep.map((one) => [...row(one), one.parent.properties.url])).toEqual(expected);
      expect(own.map((one) => [...row(one), "root"])).toEqual(expected.filter((one) => one[2] === "root"));
      const [, thrown] = expected.find(([status]) => status === "rejected") ?? [];
      const plain = await descendants(root).then(urls, (error) => error.message);
      expect(plain).toEqual(thrown ?? expected.map(([, url]) => url));
    }),
    { seed: 17, numRuns: 300 },
  ));

test("a node has its name and its props, without its children", () => {
  const Login = () => null;
  const nodes = [visit("/"), h(Login, { user: "ann" }, h(Back)), h("group", null, h(Back)), Reload({})];
  expect(nodes.map(name)).toEqual(["Visit", "Login", "group", "Reload"]);
  expect(nodes.map(properties)).toEqual([{ url: "/" }, { user: "ann" }, {}, {}]);
  expect(properties(jsx(Press, {}, "Enter"))).toEqual({ key: "Enter" });
});

test("nothing runs before its turn, and leaving a loop closes a component's generator", async () => {
  const log = [];
  async function* Endless() {
    try {
      for (let count = 0; ; count++) yield (log.push(`made ${count}`), visit(`/${count}`));
    } finally {
      log.push("closed");
    }
  }
  const feed = children(h(Fragment, null, visit("/first"), h(Endless), h(fails("never"))));
  for await (const node of feed) {
    log.push(`got ${node.properties.url}`);
    if (node.properties.url === "/1") break;
  }
  expect(log).toEqual(["got /first", "made 0", "got /0", "made 1", "got /1", "closed"]);
});

test("a promise that rejects before its turn, and a generator that throws, hide nothing else", async () => {
  function* Breaks() {
    yield visit("/before");
    throw new Error("midway");
  }
  const tree = h(Fragment, null, [Promise.reject(new Error("early")), visit("/a")], h(Breaks), "text", visit("/b"));
  await new Promise((resolve) => setImmediate(resolve));
  const outcomes = (await childrenSettled(tree)).map(({ value, reason }) => value?.properties.url ?? reason.message);
  expect(outcomes).toEqual(["early", "/a", "/before", "midway", expect.stringContaining('text "text"'), "/b"]);
});

test("a signal ends a wait for data that never comes", async () => {
  const stop = new AbortController();
  const Stuck = () => new Promise(() => stop.abort(new Error("enough")));
  await expect(Promise.resolve(descendants(h(Stuck), { signal: stop.signal }))).rejects.toThrow("enough");
});

test.each([
  [h(Visit, {}), "<Visit> needs url."],
  [h(Visit, { href: "/" }), '<Visit> has no prop "href". It takes url or replace.'],
  [h(Click, { link: "a", button: "b" }), "<Click> takes only one of link, button, label or selector."],
  [h(Click, { link: " " }), "<Click> needs some text as its link."],
  [h(Fill, { label: "a", value: undefined }), "<Fill> needs value, secret or checked."],
  [h(Back, { steps: 0 }), "<Back> needs a whole number from 1 as its steps."],
  [h(Reload, { toString: 1 }), '<Reload> has no prop "toString". It takes none.'],
  [h(Press, { key: "Entr" }), "<Press> needs a character or a key's name"],
  [h(Expect, {}), "<Expect> needs url, heading or index."],
  [h(Expect, { url: undefined, index: 0 }), "<Expect> needs some text or a RegExp as its url, and got undefined."],
  [h("click", { link: "a" }), "<click> is not a step."],
  [Back, "A function is not a step. Write it as a tag: <Back />."],
])("a wrong step is refused when its turn comes: %#", async (node, message) => {
  const cues = cuesOf(h(Fragment, null, visit("/"), node));
  expect((await cues.next()).value.instruction.name).toBe("Visit");
  await expect(cues.next()).rejects.toThrow(message);
});

test("a step is described without what it types, and as plain text", () => {
  expect(describeInstruction(h(Fill, { label: "Pass\u001bword", value: "hunter2" }))).toBe(
    'Fill label "Pass\\u001bword"',
  );
});

test("a base URL moves the origin that a journey opens with, unless that is an allowed one", () => {
  const moved = findAddresses("http://old.test/a", "localhost:3000");
  expect(["/b", "http://old.test/c?to=http%3A%2F%2Fold.test", "http://other.test/"].map(moved.resolve)).toEqual([
    "http://localhost:3000/b",
    "http://localhost:3000/c?to=http%3A%2F%2Flocalhost%3A3000",
    "http://other.test/",
  ]);
  expect(findAddresses("http://sso.test/", "localhost:3000", ["http://sso.test"]).resolve("http://sso.test/")).toBe(
    "http://sso.test/",
  );
  expect(findAddresses("http://old.test/a/b", undefined).resolve("/c")).toBe("http://old.test/c");
  expect(findAddresses("/a", undefined)).toBeUndefined();
  expect(() => moved.resolve("javascript:alert(1)")).toThrow("is not an http or https URL");
});
