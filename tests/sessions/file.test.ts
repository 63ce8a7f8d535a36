import { Ajv } from "ajv";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { diagnoseFile } from "../../session/findings/index.ts";
import { createJsonSchema } from "../../scripts/build/json-schema.ts";
import { exportFormats } from "../../output/formats.ts";
import { parseSession, readSession } from "../../session/file/read.ts";
import { createSessionFile, serializeSession, sessionBlob } from "../../session/file/write.ts";
import { sized } from "../support/size.ts";
import { anyEvents } from "./arbitraries.ts";

const text = readFileSync(new URL("../fixtures/session-v1.navscope.json", import.meta.url), "utf8");
const runs = { seed: 5, numRuns: sized(150, 3000) };
const validate = new Ajv().compile(createJsonSchema());
const problemOf = (input) =>
  readSession(input).then(
    () => "It was read.",
    (error) => `${error.name}: ${error.message}`,
  );
const edited = (edit) => {
  const json = JSON.parse(text);
  edit(json);
  return JSON.stringify(json);
};

test("the version 1 file reads whole, with its navigations, and fits the JSON Schema", async () => {
  const { file, model } = await readSession(text);
  expect(file).toEqual(JSON.parse(text));
  expect(model.navigations.map(({ type, url }) => `${type} ${new URL(url).pathname}`)).toEqual([
    "push /",
    "push /products",
    "replace /products",
    "push /products/compass",
    "traverse /products",
    "push /login",
    "push /account",
    "reload /account",
  ]);
  expect(validate(file)).toBe(true);
  expect(validate(JSON.parse(edited((json) => (json.events[3].seq = -1))))).toBe(false);
});

test("the version 2 file reads whole, with its views, its pictures and its finding, and fits the JSON Schema", async () => {
  const stored = readFileSync(new URL("../fixtures/session-v2.navscope.json", import.meta.url), "utf8");
  const { file, model } = await readSession(stored);
  expect(file).toEqual(JSON.parse(stored));
  expect(model.navigations.map(({ name }) => name)).toEqual([
    "The URL goes back and the page does not",
    "Basket",
    "Basket",
  ]);
  expect(diagnoseFile(file)).toMatchObject([{ rule: "stale-view", message: expect.stringContaining("“Basket”") }]);
  expect(Object.keys(file.pictures)).toContain(diagnoseFile(file)[0].views.expected);
  expect(validate(file)).toBe(true);
});

test("the version 3 file reads whole, with the marks that its finding rests on, and fits the JSON Schema", async () => {
  const stored = readFileSync(new URL("../fixtures/session-v3.navscope.json", import.meta.url), "utf8");
  const { file } = await readSession(stored);
  expect(file).toEqual(JSON.parse(stored));
  expect(diagnoseFile(file)).toMatchObject([
    { rule: "stale-view", message: "Back to /boat still has “Hull” selected." },
  ]);
  expect(validate(file)).toBe(true);
});

test("a view with more lines than a recorder keeps is refused", async () => {
  const file = JSON.parse(readFileSync(new URL("../fixtures/session-v2.navscope.json", import.meta.url), "utf8"));
  file.events.find(({ type }) => type === "view").lines = Array.from({ length: 50_000 }, (_, at) => `line ${at}`);
  await expect(readSession(JSON.stringify(file))).rejects.toThrow(/wrong field at events\[\d+\]\.lines/);
});

test("a picture that is not in the file itself is refused", async () => {
  const remote = edited((json) => (json.pictures = { "d:1": "https://elsewhere.test/a.png" }));
  await expect(readSession(remote)).rejects.toThrow("wrong field at pictures.d:1");
});

test("export then import is the identity, redacted or not", () =>
  fc.assert(
    fc.asyncProperty(anyEvents, fc.boolean(), async (events, redact) => {
      const file = createSessionFile(events, { redact, stacks: { "at a": [{ url: "a.ts", line: 1, column: 2 }] } });
      if (!redact) expect(file.events).toEqual(events);
      expect((await readSession(sessionBlob(file))).file).toEqual(file);
      expect(validate(file), JSON.stringify(validate.errors?.[0])).toBe(true);
    }),
    runs,
  ));

test("any valid session with a page can be exported in every format", () =>
  fc.assert(
    fc.asyncProperty(anyEvents, async (events) => {
      const [opening] = parseSession(text).events;
      const file = createSessionFile([{ ...opening, doc: "top-a" }, ...events]);
      for (const format of exportFormats) {
        const written = Array.from(await format.write(file, { reportScript: async () => "" })).join("");
        if (format.name === "html") expect(written.match(/<\/script/g)).toHaveLength(2);
        else if (format.mime === "text/x-typescript") expect(written).not.toMatch(/[\0-\t\v-\x1f\u2028\u2029]/); // oxlint-disable-line no-control-regex
        else expect(JSON.parse(written)).toBeTypeOf("object");
      }
    }),
    runs,
  ));

const reversed = (_key, part) =>
  part?.constructor === Object ? Object.fromEntries(Object.entries(part).reverse()) : part;
const accented = text.replace("Chandlery", "Chändlery ⚓𝄞");
const utf16 = (content) => Buffer.from(content, "utf16le");

test.each(
  Object.entries({
    "a byte-order mark": Buffer.from(`\ufeff${accented}`),
    "a byte-order mark in a string": `\ufeff${accented}`,
    "UTF-16 LE": utf16(`\ufeff${accented}`),
    "UTF-16 BE": utf16(`\ufeff${accented}`).swap16(),
    "UTF-16 with no mark": utf16(accented),
    CRLF: accented.replaceAll("\n", "\r\n"),
    "tabs and keys in another order": JSON.stringify(JSON.parse(accented), reversed, "\t"),
    gzip: gzipSync(accented),
    "gzipped UTF-16": gzipSync(utf16(`\ufeff${accented}`)),
  }),
)("a file saved with %s reads the same", async (_, content) => {
  expect((await readSession(content)).file).toEqual(JSON.parse(accented));
});

test("a file cut off at any byte is called cut off", async () => {
  const bytes = Buffer.from(
    JSON.stringify({ a: [true, false, null, -1.5e21, 'é\u0001"', {}], ...JSON.parse(text), events: [] }, null, 1),
  );
  for (let length = 1; length < bytes.length; length++) {
    expect(await problemOf(bytes.subarray(0, length)), `at ${length}`).toMatch(
      /is cut off: .* line \d+, column \d+\.$/,
    );
  }
});

test.each([
  ["", "The file is empty."],
  ["<!doctype html>", 'not valid JSON: unexpected "<!doctype html>" at line 1, column 1.'],
  ['{\n "a": 1,\n}', 'unexpected "}" at line 3, column 1.'],
  ["null", 'not a Navscope session: it has no "format": "navscope" at the top.'],
  ['{"title":"x","steps":[]}', "it looks like a Chrome Recorder flow."],
  [edited((json) => (json.version = 4)), "format version 4, and this Navscope reads up to version 3."],
  [edited((json) => delete json.events), "wrong field at events: it is missing."],
  [edited((json) => delete json.events[0].url), "wrong field at events[0].url: it is missing."],
  [
    edited((json) => (json.events[0].entries[0].key = 1)),
    "events[0].entries.0.key: Invalid type: Expected string but received 1.",
  ],
  [edited((json) => (json.events[2].type = "teleport")), 'events[2].type: Unknown event type "teleport".'],
  [
    text.replace('"historyState":null', `"historyState":${"[".repeat(9999)}${"]".repeat(9999)}`),
    "events[0].historyState",
  ],
  [edited((json) => (json.events[0].frame = "7")), 'events[0].frame: it is "7", but events[1] has the same document'],
  [edited((json) => (json.events[4].frame = "7")), 'events[4].frame: it is "7", but events[3] has the same document'],
  [edited((json) => (json.events[0].doc = "other")), 'events[0].doc: it is "other", but events[1] goes on with'],
  [gzipSync(text).subarray(0, 900), "The gzip data is cut off or damaged"],
  [Buffer.from(accented, "latin1"), "not valid UTF-8 text at line"],
])("bad input %# gets one message with its cause and place", async (content, message) => {
  const problem = await problemOf(content);
  expect(problem).toMatch(/^SessionFileError: .*$/);
  expect(problem).toContain(message);
});

test("a file past the size limit is refused before any of it is read", async () => {
  const part = new Blob([new Uint8Array(10_000_000)]);
  expect(await problemOf(new Blob(Array.from({ length: 51 }, () => part)))).toContain(
    "larger than the limit of 500 MB",
  );
});

test.each([
  ["", "{},", sized(1e7, 1e8), "2 million events"],
  ['{"state":[', "[],", 21e6, "20 million objects and lists"],
  ['{"state":[', "0,", 61e6, "60 million values"],
])("a small gzip of %s%s many times over is refused before it is parsed", async (head, item, times, limit) => {
  const zipped = gzipSync(`{"format":"navscope","version":2,"events":[${head}${item.repeat(times)}`, { level: 1 });
  expect(await problemOf(zipped)).toContain(`more than the limit of ${limit}`);
});

test("marks inside strings do not count towards those limits", async () => {
  const userAgent = '\\"{},'.repeat(3e6);
  expect((await readSession(edited((json) => (json.userAgent = userAgent)))).file.userAgent).toBe(userAgent);
});

test("a long file is read in slices, with rising progress and turns for others", async () => {
  const { events } = parseSession(text);
  const many = Array.from({ length: 1000 }, (_, copy) =>
    events.map((event) => ({ ...event, doc: event.doc + copy })),
  ).flat();
  const shares = [];
  let turns = 0;
  const timer = setInterval(() => turns++);
  const content = Array.from(serializeSession(createSessionFile(many, { redact: false }))).join("");
  const { model } = await readSession(content, (share) => shares.push(share));
  clearInterval(timer);
  expect(model.events).toHaveLength(many.length);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares[0], shares.at(-1)]).toEqual([0, 1]);
  expect(turns).toBeGreaterThan(0);
});
