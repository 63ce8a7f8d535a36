import { existsSync } from "node:fs";
import { withValues } from "../../../audit/reproduce/shrink-session.ts";
import { verify, type Verification } from "../../../audit/reproduce/verify.ts";
import { Traffic } from "../../../audit/safety/traffic.ts";
import { checkOf } from "../../../output/bug-report.ts";
import { Redactor } from "../../../output/redactor.ts";
import { describeSource } from "../../../session/findings/describe-finding.ts";
import { applyPolicy } from "../../../session/findings/policy.ts";
import { plural } from "../../../session/plain-text.ts";
import { parseWebUrl } from "../../../session/replay/rebase.ts";
import { withBrowserHost } from "../../audit/browser-host.ts";
import { readFindings, type SavedFinding } from "../../audit/read-findings.ts";
import type { NavscopeConfig } from "../../config/index.ts";
import { loadConfig } from "../../config/load.ts";
import { interruptionSignal } from "../../interruption.ts";
import { parseAssignments } from "../../option-values.ts";
import { locateFile } from "../../repository/locate-file.ts";
import { withBrowser } from "../../tab/open-browser.ts";
import { print } from "../../terminal.ts";
import { configOption, withConfig } from "../config-flags.ts";
import { hostingJourney } from "../journey-process.ts";
import { findStart, parseEntry, startOptions } from "../start-of-audit.ts";
import { defineSubcommand, type Values } from "../subcommand.ts";
import { OUTPUT, safetyOptions } from "./audit.ts";

const verifyOptions = {
  output: { short: "o", value: "DIR", description: `The audit's folder (default: ${OUTPUT})` },
  "base-url": { value: "URL", description: "Take the steps on this origin, not the recorded one" },
  ...safetyOptions,
  ...startOptions,
  config: configOption,
  json: { description: 'Print { "results": [...] }' },
} as const;

type Options = Values<typeof verifyOptions>;
type Result = Verification & Pick<SavedFinding["finding"], "id" | "rule" | "message">;

const LABELS = {
  fixed: "✓ Fixed",
  "still-there": "✗ Still there",
  "new-bug": "✗ Gone, but there is a new bug",
  unverified: "? Not verified",
};

/** An argument is a path if there is one, and else the id of a finding or of a rule. */
async function choose(names: string[], options: Options, config: NavscopeConfig): Promise<SavedFinding[]> {
  const isPath = (name: string): boolean => existsSync(name) || /[./\\]/.test(name);
  const [given, ids] = [names.filter(isPath), names.filter((name) => !isPath(name))];
  const paths = given.length > 0 ? given : [options.output ?? OUTPUT];
  const origin = options["base-url"] && parseWebUrl(options["base-url"]).origin;
  const read = (await Promise.all(paths.map((path) => readFindings(path, origin)))).flat();
  const all = read.filter((one, at) => read.findIndex(({ finding }) => finding.id === one.finding.id) === at);
  const isNamed = ({ finding }: SavedFinding, id: string): boolean => finding.id === id || finding.rule === id;
  const unknown = ids.find((id) => !all.some((one) => isNamed(one, id)));
  const known = all.map(({ finding }) => `${finding.id} (${finding.rule})`).join(", ");
  if (unknown)
    throw new Error(`There is no finding ${unknown} in ${paths.join(", ")}.${known && ` There are: ${known}.`}`);
  const isOpen = ({ finding }: SavedFinding): boolean =>
    applyPolicy([finding], config).some(({ accepted }) => !accepted);
  const chosen = all.filter((one) => (ids.length > 0 ? ids.some((id) => isNamed(one, id)) : isOpen(one)));
  if (chosen.length === 0) throw new Error(`There is no finding to verify in ${paths.join(", ")}.`);
  return chosen;
}

const describeResult = ({ outcome, id, rule, message, reason, found }: Result): string[] => [
  `${LABELS[outcome]}: ${rule} ${id}`,
  ...(found.length > 0 ? [] : [`    It was: ${message}`]),
  ...(reason ? [`    ${reason}`] : []),
  ...found.flatMap((one) =>
    [`${one.rule}: ${one.message}`, ...describeSource(one, locateFile)].map((line) => `    ${line}`),
  ),
];

async function runVerify(
  names: string[],
  options: Options,
  config: NavscopeConfig,
  redactor: Redactor,
): Promise<0 | 1 | 2> {
  const findings = await choose(names, options, config);
  const { "allow-post": allowPost = false, "allow-read": allowRead, "learn-reads": learnReads } = options;
  const [signal, values] = [interruptionSignal(), parseAssignments("set", options.set)];
  const results: Result[] = [];
  function tell({ finding: { id, rule, message } }: SavedFinding, verification: Verification): void {
    const result = redactor.pass({ id, rule, message, ...verification });
    results.push(result);
    if (!options.json) print(...describeResult(result));
  }
  for (const one of findings) if ("lack" in one) tell(one, { outcome: "unverified", reason: one.lack, found: [] });
  const repeatable = findings.filter((one) => "origin" in one);
  for (const origin of new Set(repeatable.map((one) => one.origin))) {
    const { state } = await findStart(await parseEntry([origin], options, redactor), options, () => {});
    await withBrowser({ headed: false, manyContexts: true }, async (browser) => {
      for (const saved of repeatable.filter((one) => one.origin === origin)) {
        const opened = saved.steps.flatMap(({ action }) => (action.kind === "visit" ? action.url : []));
        const traffic = new Traffic({ origin, allowPost, allowRead, learnReads, exclude: [] }, opened);
        const verification = await withBrowserHost(browser, { traffic, state, pictures: false }, (host) =>
          verify(withValues(host, { values, redactions: saved.file.redactions ?? [] }), saved, {
            signal,
            check: checkOf(saved),
            policy: config,
          }),
        );
        tell(saved, verification);
      }
    });
  }
  const count = (outcome: Result["outcome"]): number => results.filter((one) => one.outcome === outcome).length;
  if (options.json) print(...JSON.stringify({ results }, undefined, 2).split("\n"));
  else print("", `${count("fixed")} of ${plural(results.length, "finding")} fixed.`);
  return count("unverified") > 0 ? 2 : count("fixed") === results.length ? 0 : 1;
}

export const verifyCommand = defineSubcommand({
  name: "verify",
  argument: "[ID or FILE...]",
  summary: "Take the steps of findings again, and say whether they are fixed",
  options: verifyOptions,
  examples: ["verify", "verify 3f9a1c2e", "verify bug.navscope.json --base-url localhost:3000"],
  async run(first, flags, more) {
    const redactor = new Redactor();
    const config = await loadConfig(flags.config);
    const options = withConfig(flags, verifyOptions, config);
    const run = (): Promise<0 | 1 | 2> =>
      runVerify([first, ...more].filter(Boolean), options, config, redactor).catch((error: unknown) =>
        redactor.rethrow(error),
      );
    return options.after ? hostingJourney(run) : run();
  },
});
