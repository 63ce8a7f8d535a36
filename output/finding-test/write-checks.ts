import type { WriteExpectation } from "../../session/rules/support/expectation.ts";
import { literal } from "../source-text.ts";
import type { Check, CheckWriters } from "./evidence.ts";

/** Notes what a script in the page tells, from the first step on. */
const collecting = (name: string, script: string[]): Check["before"] => ({
  step: 0,
  lines: [`const ${name} = await collect(page, (tell) => {`, ...script.map((line) => `  ${line}`), "});"],
});

const WATCH_FAILED_WRITES = [
  "const calls = [",
  '  [history, ["pushState", "replaceState"]],',
  '  [navigation, ["navigate", "reload", "updateCurrentEntry"]],',
  "] as const;",
  "for (const [owner, names] of calls) {",
  "  for (const name of names) {",
  "    const call = Reflect.get(owner, name).bind(owner);",
  '    const fail = (error: Error) => error.name !== "AbortError" && tell(`${name}: ${error}`);',
  "    Reflect.set(owner, name, (...values: unknown[]) => {",
  "      try {",
  "        const result = call(...values);",
  "        result?.committed.catch(fail);",
  "        return result;",
  "      } catch (error) {",
  "        fail(error as Error);",
  "        throw error;",
  "      }",
  "    });",
  "  }",
  "}",
];

export const writeChecks: CheckWriters<WriteExpectation> = {
  "few-stops": ({ stepOf }, { since }) => ({
    before: { step: stepOf(since), lines: ["const stops = watchStops(page);"] },
    lines: ['expect(stops.length, `the stops of ${stops.slice(0, 8).join(", ")}`).toBeLessThan(5);'],
  }),

  "few-writes": ({ stepOf }, { since }) => ({
    before: {
      step: stepOf(since),
      lines: ["let writes = 0;", 'page.on("framenavigated", () => writes++);'],
    },
    lines: ['expect(writes, "writes to history").toBeLessThan(80);'],
  }),

  "no-failed-write": () => ({
    before: collecting("failures", WATCH_FAILED_WRITES),
    lines: ['expect(failures, "history calls that failed").toEqual([]);'],
  }),

  "no-failed-navigation": () => ({
    before: collecting("failures", [
      'navigation.addEventListener("navigateerror", (event) => {',
      "  const { error } = event as ErrorEvent;",
      '  if (error?.name !== "AbortError") tell(String(error));',
      "});",
    ]),
    lines: ['expect(failures, "errors of navigations").toEqual([]);'],
  }),

  "nothing-pending": ({ scope }) => ({
    lines: [
      `const isPending = () => ${scope}.evaluate(() => navigation.transition !== null);`,
      'await expect.poll(isPending, { message: "a navigation is still pending", timeout: 10_000 }).toBe(false);',
    ],
  }),

  "state-has-key"({ scope }, { key }) {
    const mark = literal(key);
    return {
      before: collecting("bare", [
        'navigation.addEventListener("navigate", (event) => {',
        '  const leaves = Reflect.get(event, "navigationType") !== "replace" && history.state !== null;',
        `  if (leaves && !(${mark} in Object(history.state))) tell(location.href);`,
        "});",
      ]),
      lines: [
        `expect(await ${scope}.evaluate(() => Object.keys(history.state ?? {})), "the keys of history.state").toContain(${mark});`,
        'expect(bare, "entries that were left without them").toEqual([]);',
      ],
    };
  },
};
