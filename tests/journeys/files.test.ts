import { mkdtemp, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { loadJourney } from "../../node/journey/load-journey.ts";
import { writeJourney } from "../../output/journey.ts";
import { descendants } from "../../session/journey/index.ts";

// Outside the project, where "navscope/journey" is not installed.
const folder = await realpath(await mkdtemp(join(tmpdir(), "journeys (a b)-")));
afterAll(() => rm(folder, { recursive: true }));

async function load(name, source) {
  await writeFile(join(folder, name), source);
  return loadJourney(join(folder, name));
}
const stepsOf = async (loading) => (await descendants(await loading)).map(({ name, properties }) => [name, properties]);
const IMPORT = 'import { Visit, h } from "navscope/journey";\n';

test.each(
  Object.entries({
    "no-pragma.tsx": `${IMPORT}const url: string = await "/a"; export default <Visit url={url} />;`,
    "spread.jsx": `${IMPORT}export default [<Visit {...{ url: "/a" }} key={undefined} />];`,
    "cast.ts": `${IMPORT}export default h(Visit, { url: <string>"/a" });`,
    "generator.js": `${IMPORT}export default async function* () { yield <Visit url="/a" />; }`,
    "promise.mjs": `\ufeff${IMPORT}export default Promise.resolve(h(Visit, { url: "/a" }));`,
    "common.cjs": 'const { Visit, h } = require("navscope/journey"); module.exports = h(Visit, { url: "/a" });',
  }),
)("%s loads", async (name, source) => {
  expect(await stepsOf(load(name, source))).toEqual([["Visit", { url: "/a" }]]);
});

test.each([
  ["named.ts", "export const journey = [];", /named\.ts: It has no default export\./],
  ["empty.js", "", /empty\.js: It has no default export\./],
  ["object.ts", "export default { steps: [] };", /object\.ts: Its default export is not a journey\./],
  ["syntax.tsx", `${IMPORT}\nexport default <Visit url="/" >;`, /^.*syntax\.tsx:3: Unterminated JSX contents\.$/],
  ["throws.ts", 'type A = 1;\n\nthrow new Error("No database");', /throws\.ts:3: No database$/],
  ["tag.tsx", 'import { Vist } from "navscope/journey";\nexport default <Vist />;', /tag\.tsx:2: A tag is undefined/],
  ["import.ts", 'import "./gone.ts";', /^.*import\.ts(:1)?: Cannot find module '.\/gone\.ts'$/],
  ["bug.navscope.json", "{}", /To play a session file, use replay\.$/],
])("%s is refused in one line", async (name, source, message) => {
  await expect(load(name, source)).rejects.toThrow(message);
});

const ORIGIN = "http://app.test";
const step = (action, expected) => ({ action, frame: { path: [] }, took: 0, pause: 0, navigations: [], expected });
const exported = (steps, redactions, notes = []) =>
  stepsOf(load("exported.tsx", writeJourney({ origin: ORIGIN, steps, frames: [""], notes }, redactions)));

test("whatever a page says stays text in an exported journey", () => {
  const marks = [
    '"',
    "'",
    "\\",
    "&amp;",
    "{",
    "}",
    "*/",
    "/*",
    "<",
    "\n",
    "\u2028",
    "\ud800",
    "  ",
    "a",
    "@jsx a",
    "/",
  ];
  const hostile = fc.array(fc.constantFrom(...marks), { maxLength: 6 }).map((parts) => `x${parts.join("")}`);
  return fc.assert(
    fc.asyncProperty(hostile, async (text) => {
      const element = { selector: text, tag: "a", role: "link", name: text };
      const entries = [{ frame: "", urls: [`${ORIGIN}/`], index: 0 }];
      const steps = [
        step({ kind: "visit", url: `${ORIGIN}/` }, { navigations: [], entries, heading: `${text} 123456` }),
        step({ kind: "click", element }),
        step({ kind: "submit", element }),
        step({ kind: "fill", element: { selector: text, tag: "div" }, value: text }),
      ];
      const [, [, { heading }], ...rest] = await exported(steps, [], [text]);
      expect([`${text} 9`, `y${text} 9`].map((shown) => heading.test(shown))).toEqual([true, false]);
      expect(rest).toEqual([
        ["Click", { link: text }],
        ["Fill", { selector: text, value: text }],
      ]);
    }),
    { seed: 17, numRuns: 60 },
  );
});

test("an exported journey asks for the secrets that its session lacks", async () => {
  const field = (name) => ({ selector: `input[name="${name}"]`, tag: "input", role: "textbox" });
  const redactions = ["token", "code"].map((name, at) => ({ placeholder: `__redacted_${at + 1}__`, name }));
  const url = `${ORIGIN}/in?token=__redacted_1__`;
  const steps = [
    step({ kind: "visit", url }, { navigations: [], entries: [{ frame: "", urls: [url], index: 0 }] }),
    step({ kind: "fill", element: field("pin"), value: "[omitted]" }),
    step({ kind: "fill", element: field("other"), value: "__redacted_2__" }),
  ];
  expect(await exported(steps, redactions)).toEqual([
    ["Visit", { url: `${ORIGIN}/in?token=[omitted]` }],
    ["Expect", { url: /^\/in\?token=[^&#?]*$/, index: 0 }],
    ["Fill", { selector: 'input[name="pin"]', secret: "pin" }],
    ["Fill", { selector: 'input[name="other"]', secret: "code" }],
  ]);
});
