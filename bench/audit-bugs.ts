import { backOffices, startBackOffice, type BackOfficeName } from "../tests/support/back-offices.ts";
import { overRuns, setting, type Figure } from "./measure.ts";
import { chosenApps, listFindings, runAudit, secondsFor } from "./run-audit.ts";

/** They place the bugs. Seeds below 100 are for work on the explorer, so that these stay unseen. */
const SEEDS = [101, 102, 103, 104, 105];
/** By the length of an audit in seconds, how many of the 12 bugs it is to find. */
const TARGETS: Record<number, number> = { 120: 6, 600: 11 };

async function auditFixed(app: BackOfficeName): Promise<Figure> {
  const [name, seconds] = [`${app}-fixed`, secondsFor()];
  const office = await startBackOffice(app, { fixed: true });
  const audited = await runAudit(office.origin, { name, seconds }).finally(office.close);
  listFindings(name, audited, [], () => undefined);
  const value = audited.findings.filter(({ severity }) => severity !== "info").length;
  return { name: `${app}: warnings and errors on the fixed version`, value, unit: "findings", limit: 0 };
}

async function auditSeed(app: BackOfficeName, seed: number): Promise<Record<"bugs" | "routes" | "lines", number>> {
  const name = `${app}-${seed}`;
  const office = await startBackOffice(app, { seed });
  const audited = await runAudit(office.origin, { name, seconds: secondsFor() }).finally(office.close);
  const found = listFindings(name, audited, office.bugs, office.bugOf);
  const onItsLine = found.filter(({ file, line }) =>
    audited.findings.some(({ source }) => source?.line === line && source.url.endsWith(file)),
  );
  return { bugs: found.length, routes: office.drawn().size, lines: onItsLine.length };
}

export default async function benchmark(): Promise<Figure[]> {
  const figures: Figure[] = [];
  const seconds = secondsFor();
  for (const app of chosenApps(backOffices)) {
    const runs: Awaited<ReturnType<typeof auditSeed>>[] = [];
    for (const seed of SEEDS.slice(0, setting("NAVSCOPE_BENCH_RUNS"))) runs.push(await auditSeed(app, seed));
    const of = (key: "bugs" | "routes" | "lines"): Pick<Figure, "value" | "runs"> =>
      overRuns(runs.map((run) => run[key]));
    figures.push(
      { name: `${app}: found in ${seconds} s, of 12`, ...of("bugs"), unit: "bugs", atLeast: TARGETS[seconds] },
      { name: `${app}: of those, at the planted line`, ...of("lines"), unit: "bugs" },
      { name: `${app}: routes rendered`, ...of("routes"), unit: "routes" },
      await auditFixed(app),
    );
  }
  return figures;
}
