import { place } from "../../diagnoses/wording.ts";
import { routersIn } from "../../routers/state.ts";
import { asPlainObject } from "../../values/value.ts";
import { literal } from "../source-text.ts";
import type { Check, WriteCheck } from "./evidence.ts";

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

/** For the rules about how a page writes to history, and how its navigations end. */
export const writeChecks: Record<string, WriteCheck> = {
  "redirect-loop": ({ proof, stepOf }) => ({
    title: "the redirects come to an end",
    before: { step: stepOf(proof[0]), lines: ["const stops = watchStops(page);"] },
    lines: ['expect(stops.length, `the stops of ${stops.slice(0, 8).join(", ")}`).toBeLessThan(5);'],
  }),

  "history-flood": ({ proof, stepOf }) => ({
    title: "the page writes to history at a rate that browsers allow",
    before: {
      step: stepOf(proof[0]),
      lines: ["let writes = 0;", 'page.on("framenavigated", () => writes++);'],
    },
    lines: ['expect(writes, "writes to history").toBeLessThan(80);'],
  }),

  "unstorable-state": () => ({
    title: "the browser can store each state that the page writes",
    before: collecting("failures", WATCH_FAILED_WRITES),
    lines: ['expect(failures, "history calls that failed").toEqual([]);'],
  }),

  "failed-navigation": ({ culprit }) => ({
    title: `the navigation to ${place(culprit.url)} does not fail`,
    before: collecting("failures", [
      'navigation.addEventListener("navigateerror", (event) => {',
      "  const { error } = event as ErrorEvent;",
      '  if (error?.name !== "AbortError") tell(String(error));',
      "});",
    ]),
    lines: ['expect(failures, "errors of navigations").toEqual([]);'],
  }),

  "stalled-navigation": ({ culprit, scope }) => ({
    title: `the navigation to ${place(culprit.url)} comes to an end`,
    lines: [
      `const isPending = () => ${scope}.evaluate(() => navigation.transition !== null);`,
      'await expect.poll(isPending, { message: "a navigation is still pending", timeout: 10_000 }).toBe(false);',
    ],
  }),

  "state-overwritten"({ culprit: { from, to, url }, scope }) {
    const [before = {}, after = {}] = [from, to].map((entry) => asPlainObject(entry?.historyState));
    const marks = routersIn(from?.historyState).flatMap((router) => router.marks);
    const mark = literal(marks.find((key) => key in before && !(key in after)) ?? "");
    return {
      title: `${place(url)} keeps the router's keys in history.state`,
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
