import { dirname } from "node:path";
import { hasPackage } from "../../repository/has-package.ts";
import type { Attempt } from "../../../audit/reproduce/reproduce.ts";
import { checkOf, reportReproduction } from "../../../output/bug-report.ts";
import { Traffic } from "../../../audit/safety/traffic.ts";
import { readSteps } from "../../../audit/reproduce/recorded-steps.ts";
import { shrinkSession } from "../../../audit/reproduce/shrink-session.ts";
import { findSuspects, type Suspect } from "../../../audit/walk/suspects.ts";
import { rules } from "../../../session/rules/list.ts";
import { serializeSession } from "../../../session/file/write.ts";
import { plural } from "../../../session/plain-text.ts";
import { valuesNeeded } from "../../../session/replay/needs.ts";
import { parseWebUrl } from "../../../session/replay/rebase.ts";
import { KnownStacks } from "../../../session/stacks/known-stacks.ts";
import { withBrowserHost } from "../../audit/browser-host.ts";
import { checkWritable, readSessionFile, writeOutput } from "../../session-files.ts";
import { interruptionSignal } from "../../interruption.ts";
import { readStorageState, withBrowser } from "../../tab/open-browser.ts";
import { oneOf, parseAssignments } from "../../option-values.ts";
import { playingOptions } from "../playing.ts";
import { Progress } from "../progress.ts";
import { describeFinding } from "../../report-findings.ts";
import { defineSubcommand } from "../subcommand.ts";
import { print } from "../../terminal.ts";

const SUFFIX = /(\.navscope)?\.json(\.gz)?$|$/;

function choose(path: string, suspects: Suspect[], rule: string | undefined): Suspect {
  const chosen = suspects.find(({ finding }) => rule === undefined || finding.rule === rule);
  if (chosen) return chosen;
  const others = Array.from(new Set(suspects.map(({ finding }) => finding.rule))).join(", ");
  throw new Error(`${path} has no ${rule ?? ""}${rule ? " " : ""}finding to shrink.${others && ` It has ${others}.`}`);
}

/** Why the steps as they were recorded did not show it. */
function explain({ halt, steps, refusals }: Attempt, missing: string[]): string {
  if (missing.length > 0) return `The file lacks the value of ${missing.join(", ")}: pass --set NAME=VALUE.`;
  if (!halt) return "It may have been fixed.";
  if (halt.reason !== "refused") return `Step ${steps + 1} could not be taken: ${halt.message}`;
  const advice = refusals.at(-1)?.reason === "method" ? ": pass --allow-post" : ", which the safety rules forbid";
  return `Step ${steps + 1} sends ${halt.message}${advice}.`;
}

export const shrinkCommand = defineSubcommand({
  name: "shrink",
  argument: "FILE",
  summary: "Cut a session down to a few steps that show its bug, and write a failing test",
  options: {
    rule: { value: "RULE", description: "Which finding to keep (default: the worst)" },
    "base-url": { value: "URL", description: "Take the steps on this origin, not the recorded one" },
    output: {
      short: "o",
      value: "FILE",
      description: "The short session (default: beside FILE). Its test goes beside it",
    },
    "storage-state": playingOptions["storage-state"],
    set: playingOptions.set,
    "allow-post": { description: "Let the site send more than GET and HEAD, on each of many tries" },
  },
  examples: ["shrink bug.navscope.json", "shrink bug.navscope.json --rule back-trap --base-url localhost:3000"],
  async run(path, options) {
    const rule =
      options.rule &&
      oneOf(
        "--rule",
        rules.map(({ id }) => id),
        options.rule,
      );
    const { file, model: read } = await readSessionFile(path);
    const { origin, model, steps } = readSteps(read, options["base-url"] && parseWebUrl(options["base-url"]).href);
    const seen = choose(path, findSuspects(model.events, steps, new KnownStacks(file).resolve), rule);
    const { output = path.replace(SUFFIX, `.${seen.finding.rule}.navscope.json`), "storage-state": storageState } =
      options;
    const state = { storageState: await readStorageState(storageState) };
    const [values, redactions] = [parseAssignments("set", options.set), file.redactions ?? []];
    await checkWritable(output);

    const [progress, signal, attempts] = [new Progress(), interruptionSignal(), [] as Attempt[]];
    const opened = steps.flatMap(({ action }) => (action.kind === "visit" ? action.url : []));
    const traffic = new Traffic({ origin, allowPost: Boolean(options["allow-post"]), exclude: [] }, opened);
    progress.say(`Shrinking ${plural(steps.length, "step")} for ${seen.finding.rule} on ${origin}.`);
    const found = await withBrowser({ headed: false, manyContexts: true }, (browser) =>
      withBrowserHost(browser, { traffic, state, pictures: false }, (host) =>
        shrinkSession(host, seen, {
          signal,
          values,
          checkOf,
          redactions,
          onAttempt: (attempt) => progress.show(`Try ${attempts.push(attempt)}`),
          onShorter: (shown) => progress.say(`It shows in ${plural(shown.steps.length, "step")}.`),
        }),
      ),
    ).finally(() => progress.end());

    const last = attempts.at(-1);
    if (!found) {
      if (signal.aborted || !last) throw new Error("It was interrupted before the finding had shown again.");
      if (last.steps === 0 && last.halt?.reason === "unreachable")
        throw new Error(`Could not open ${origin}: ${last.halt.message}`);
      const needs = seen.steps.flatMap(({ action }) =>
        action.kind === "fill" || action.kind === "visit" ? valuesNeeded(action, redactions) : [],
      );
      const missing = needs.filter(({ id, name }) => !(id in values || name in values)).map(({ name }) => name);
      print(`The ${seen.finding.rule} did not show again. ${explain(last, Array.from(new Set(missing)))}`);
      return 1;
    }
    const short = reportReproduction(found, {
      origin,
      storageState,
      redactions,
      importsHelpers: hasPackage(dirname(output)),
    });
    const test = output.replace(SUFFIX, ".spec.ts");
    await writeOutput(output, serializeSession(short.file));
    await writeOutput(test, [short.test]);
    print(...describeFinding({ ...short.finding, steps: short.steps, test }));
    print(`Shrank ${plural(steps.length, "step")} to ${short.steps.length}. Wrote ${output}.`);
    return 0;
  },
});
