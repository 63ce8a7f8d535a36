import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import type { Finding } from "../session/index.ts";
import { setting } from "./measure.ts";

const DEFAULT_MAX_TIME = 120;

export interface Audited {
  findings: (Finding & { steps: string[] })[];
  coverage: { seconds: number; ended: string; routes?: { route: string }[] };
}

export const secondsFor = (usual = DEFAULT_MAX_TIME): number => setting("NAVSCOPE_BENCH_SECONDS") ?? usual;

/** Those of a benchmark's apps that `NAVSCOPE_BENCH_APP` names, or all of them. */
export function chosenApps<Name extends string>(names: Name[]): Name[] {
  const wanted = process.env["NAVSCOPE_BENCH_APP"];
  if (!wanted) return names;
  const chosen = names.filter((name) => wanted.split(",").includes(name));
  if (chosen.length === 0)
    throw new Error(`NAVSCOPE_BENCH_APP is "${wanted}". The apps here are: ${names.join(", ")}.`);
  return chosen;
}

interface AuditOptions {
  /** The name of its folder in `.cache/bench-audits`. */
  name: string;
  seconds: number;
  flags?: string[];
  /** Ends it early, as Ctrl+C does. */
  signal?: AbortSignal;
}

/** Runs the built command. */
export async function runAudit(url: string, { name, seconds, flags = [], signal }: AuditOptions): Promise<Audited> {
  const time = seconds === DEFAULT_MAX_TIME ? [] : ["--max-time", String(seconds)];
  const args = ["audit", url, "--json", "--output", `.cache/bench-audits/${name}`, ...time, ...flags];
  const child = spawn(process.execPath, ["dist/lib/node/cli/main.js", ...args], { stdio: ["ignore", "pipe", "pipe"] });
  signal?.addEventListener("abort", () => child.kill("SIGINT"));
  const [json, errors] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  if (child.exitCode === 2 || !json) throw new Error(`The audit of ${name} failed.\n${errors.slice(-2000)}`);
  return JSON.parse(json) as Audited;
}

/** Prints every finding, with the known bug that it is if any, and then the bugs that none is. Gives those found. */
export function listFindings<Bug extends { name: string }>(
  title: string,
  { findings, coverage }: Audited,
  bugs: Bug[],
  bugOf: (finding: Finding) => Bug | undefined,
): Bug[] {
  console.log(`  ${title}, after ${Math.round(coverage.seconds)} s (${coverage.ended}):`);
  for (const finding of findings) {
    const { severity, rule, message, source, steps, tried } = finding;
    console.log(`    [${bugOf(finding)?.name ?? "not a known bug"}] ${severity} ${rule}: ${message}`);
    console.log(`      ${steps.join(" → ")}${source ? `  (${source.url}:${source.line})` : ""}`);
    if (tried) console.log(`      ${tried.change}`);
  }
  const found = new Set(findings.map(bugOf));
  for (const bug of bugs) if (!found.has(bug)) console.log(`    Missed: ${bug.name}`);
  return bugs.filter((bug) => found.has(bug));
}
