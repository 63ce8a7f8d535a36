import type { Lab, TrialTab } from "./lab.ts";

/** Two ways into one lab that keep to its number of tabs. Those who wait at the first go ahead of those at the second. */
export function queueFor(lab: Lab): [urgent: Lab, other: Lab] {
  const queues: [(() => void)[], (() => void)[]] = [[], []];
  let open = 0;

  function giveBack(): void {
    const next = queues[0].shift() ?? queues[1].shift();
    if (next) next();
    else open--;
  }

  const entrance = (queue: (() => void)[]): Lab => ({
    tabs: lab.tabs,
    lacks: lab.lacks,
    async open(options): Promise<TrialTab> {
      if (open < lab.tabs) open++;
      else await new Promise<void>((resolve) => queue.push(resolve));
      try {
        const tab = await lab.open(options);
        return { ...tab, close: () => tab.close().finally(giveBack) };
      } catch (error) {
        giveBack();
        throw error;
      }
    },
  });
  return [entrance(queues[0]), entrance(queues[1])];
}
