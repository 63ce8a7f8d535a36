import { backOffices, startBackOffice, type BackOfficeName } from "../tests/support/back-offices.ts";
import type { Figure } from "./measure.ts";
import { chosenApps, listFindings, runAudit, secondsFor } from "./run-audit.ts";

async function audit(app: BackOfficeName, fixed: boolean): Promise<Figure> {
  const [name, seconds] = [fixed ? `${app}-twin` : app, secondsFor(600)];
  const office = await startBackOffice(app, { fixed });
  const audited = await runAudit(office.origin, { name: `${name}-bugs`, seconds }).finally(office.close);
  const detail = `${office.drawn().size} of ${office.routes.length} routes drawn`;
  if (fixed) {
    listFindings(name, audited, [], () => undefined);
    const alarms = audited.findings.filter(({ severity }) => severity !== "info").length;
    return {
      name: `${app}: warnings and errors on the twin in ${seconds} s`,
      value: alarms,
      unit: "findings",
      limit: 0,
      detail,
    };
  }
  const found = listFindings(name, audited, office.bugs, office.bugOf).length;
  const { findings } = audited;
  const onItsLine = findings.filter((one) => one.source && one.source.line === office.bugOf(one)?.line).length;
  const mended = findings.filter(({ tried }) => tried?.fixed).length;
  return {
    name: `${app}: found in ${seconds} s, of ${office.bugs.length} planted`,
    value: found,
    unit: "bugs",
    atLeast: 10,
    detail: `${detail}; of ${findings.length} findings, ${onItsLine} on the planted line and ${mended} with a fix that works`,
  };
}

export default async function benchmark(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const app of chosenApps(backOffices)) figures.push(await audit(app, false), await audit(app, true));
  return figures;
}
