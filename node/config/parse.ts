import { relative, resolve } from "node:path";
import { closest } from "fastest-levenshtein";
import * as v from "valibot";
import { rules } from "../../session/rules/list.ts";
import { severities } from "../../session/severity.ts";
import type { NavscopeConfig } from "./index.ts";

const nearest = (wrong: unknown, valid: readonly string[]): string =>
  `Did you mean "${closest(String(wrong), valid)}"?`;

const oneOf = <const Choice extends string>(choices: readonly Choice[]): v.GenericSchema<Choice> =>
  v.picklist(choices, ({ input, received }) => `cannot be ${received}. ${nearest(input, choices)}`);

/** An object that has no other keys. */
const withKeys = <Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, (issue: v.StrictObjectIssue) => string> =>
  v.strictObject(entries, ({ expected, input }) => {
    if (expected === "never") return `is not a known key. ${nearest(input, Object.keys(entries))}`;
    return expected === "Object" ? "must be an object." : "is missing.";
  });

const text = v.pipe(v.string("must be a string."), v.nonEmpty("cannot be empty."));
const texts = v.array(text, "must be an array of strings.");
const oneOrMore = v.union([text, texts], "must be a string, or an array of strings.");
const whole = v.pipe(
  v.number("must be a number."),
  v.safeInteger("must be a whole number."),
  v.minValue(0, "cannot be negative."),
);
const flag = v.boolean("must be true or false.");
const pairs = v.record(v.string(), text, "must be an object of strings.");
const ids = rules.map(({ id }) => id);

function schemaFor(folder: string): v.GenericSchema<unknown, NavscopeConfig> {
  const place = (path: string): string => relative(".", resolve(folder, path)) || ".";
  const path = v.pipe(text, v.transform(place));
  const level = v.optional(oneOf(["off", ...severities]));
  const entries = {
    url: oneOrMore,
    output: path,
    maxTime: whole,
    seed: whole,
    depth: whole,
    route: oneOrMore,
    resume: flag,
    sitemap: text,
    from: v.pipe(
      oneOrMore,
      v.transform((paths) => [paths].flat().map(place)),
    ),
    device: text,
    workers: whole,
    allowPost: flag,
    learnReads: flag,
    allowRead: texts,
    exclude: texts,
    storageState: path,
    after: path,
    set: pairs,
    allowOrigin: texts,
    headers: pairs,
    ignoreHTTPSErrors: flag,
    pictures: flag,
    ignore: v.array(oneOf(ids), "must be an array of rule ids."),
    failOn: oneOf(severities),
    baseline: path,
    sarif: path,
    markdown: path,
    rules: withKeys(Object.fromEntries(ids.map((id) => [id, level]))),
    accept: v.array(withKeys({ id: text, reason: text }), "must be an array of { id, reason }."),
  } satisfies Record<keyof NavscopeConfig, v.GenericSchema>;
  return v.partial(withKeys(entries));
}

/** Throws for the first mistake, with its key. `folder` is the one that its paths are from. */
export function parseConfig(value: unknown, folder: string): NavscopeConfig {
  if (Array.isArray(value)) throw new Error("The config must be an object.");
  const { success, output, issues } = v.safeParse(schemaFor(folder), value);
  if (success) return output;
  throw new Error(`${v.getDotPath(issues[0]) ?? "The config"} ${issues[0].message}`);
}
