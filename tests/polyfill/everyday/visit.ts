import { expect } from "@playwright/test";

/**
 * Plays an everyday scenario, and gives what came of it: the page's trace, the scenario's notes and the server's
 * requests. A scenario gets the tab, with a few more verbs. Where the rest is a race, it returns `{ only }`.
 */
export async function visit(scenario, tab, site) {
  const trace = [];
  const note = (...values) => void trace.push(JSON.stringify(values).replaceAll(site.origin, ""));
  const see = async () => void trace.push(...(await tab.take()));
  const verdict = await scenario({
    ...tab,
    site,
    note,
    see,
    read: async (inPage) => note(await tab.evaluate(inPage)),
    watch: () => tab.evaluate(() => t.watch(window)),
    /** A listener that neither cancels nor intercepts, and whose notes outlast the page. */
    listen: () =>
      tab.evaluate(() =>
        navigation.addEventListener("navigate", ({ navigationType, destination, formData }) => {
          t.keep(navigationType, destination.url.replace(origin, ""), formData && [...formData.keys()]);
        }),
      ),
    requested: (start) => expect.poll(() => site.requests.some((line) => line.startsWith(start))).toBe(true),
  });
  if (verdict?.only) return [verdict.only];
  await see();
  note(await tab.evaluate(() => sessionStorage.kept));
  return [...trace, ...site.requests];
}
