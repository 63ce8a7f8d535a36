import type { Figure } from "./measure.ts";
import { unreached } from "./real-apps/menu.ts";
import { realApps, startRealApp, type RealAppName } from "./real-apps/start.ts";
import { chosenApps, listFindings, runAudit, secondsFor } from "./run-audit.ts";

async function audit(name: RealAppName): Promise<Figure[]> {
  const { menu, bugs } = realApps[name];
  const seconds = secondsFor();
  const { url, flags, close } = await startRealApp(name);
  const audited = await runAudit(url, { name, seconds, flags }).finally(close);
  const routes = audited.coverage.routes?.map(({ route }) => route) ?? [];
  const missed = unreached(menu, routes);
  const found = listFindings(name, audited, bugs, ({ rule, message }) =>
    bugs.find(({ rules, where }) => rules.includes(rule) && where.test(message)),
  );
  const detail = `${routes.length} routes in all${missed.length > 0 ? `; not ${missed.join(", ")}` : ""}`;
  return [
    {
      name: `${name}: main menu reached in ${seconds} s`,
      value: menu.length - missed.length,
      unit: "entries",
      atLeast: menu.length,
      detail,
    },
    { name: `${name}: known bugs found`, value: found.length, unit: "bugs", atLeast: bugs.length },
  ];
}

export default async function benchmark(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const name of chosenApps(Object.keys(realApps) as RealAppName[])) figures.push(...(await audit(name)));
  return figures;
}
