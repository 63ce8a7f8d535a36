import type { Host, AuditTab } from "./walk/host.ts";

/** Two ways into one host that keep to its number of tabs. Those who wait at the first go ahead of those at the second. */
export function queueFor(host: Host): [urgent: Host, other: Host] {
  const queues: [(() => void)[], (() => void)[]] = [[], []];
  let open = 0;

  function giveBack(): void {
    const next = queues[0].shift() ?? queues[1].shift();
    if (next) next();
    else open--;
  }

  const entrance = (queue: (() => void)[]): Host => ({
    tabs: host.tabs,
    lacks: host.lacks,
    async open(options): Promise<AuditTab> {
      if (open < host.tabs) open++;
      else await new Promise<void>((resolve) => queue.push(resolve));
      try {
        const tab = await host.open(options);
        return { ...tab, close: () => tab.close().finally(giveBack) };
      } catch (error) {
        giveBack();
        throw error;
      }
    },
  });
  return [entrance(queues[0]), entrance(queues[1])];
}
