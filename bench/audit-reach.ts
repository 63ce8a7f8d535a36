import { devices, type Page } from "playwright-core";
import { withBrowser } from "../node/tab/open-browser.ts";
import { backOffices, startBackOffice, type BackOffice, type BackOfficeName } from "../tests/support/back-offices.ts";
import { runBombadil } from "./bombadil.ts";
import type { Figure } from "./measure.ts";
import { chosenApps, runAudit, secondsFor } from "./run-audit.ts";

const DEVICE = "Desktop Chrome";

/** The smaller app has 45 routes in all, so only the larger can show a lead. */
const TARGETS: Record<BackOfficeName, { routes?: number; lead?: number }> = {
  antd: { routes: 100, lead: 2.01 },
  element: {},
};

function sectionsDrawn(office: BackOffice): number {
  const drawn = office.drawn();
  return office.sections.filter(({ path }) => drawn.has(`/${path}`)).length;
}

async function reach(name: BackOfficeName, office: BackOffice): Promise<Figure[]> {
  const seconds = secondsFor();
  await runAudit(office.origin, { name, seconds });
  const [sections, routes] = [sectionsDrawn(office), office.drawn().size];
  office.reset();
  await runBombadil(office.origin, seconds);
  const theirs = office.drawn().size;
  if (theirs === 0) throw new Error(`Bombadil drew no page of ${name}.`);
  return [
    {
      name: `${name}: sections drawn in ${seconds} s`,
      value: sections,
      unit: "sections",
      atLeast: office.sections.length,
    },
    {
      name: `${name}: routes drawn in ${seconds} s`,
      value: routes,
      unit: "routes",
      atLeast: TARGETS[name].routes,
      detail: `of ${office.routes.length}`,
    },
    {
      name: `${name}: routes drawn, against Bombadil`,
      value: routes / theirs,
      unit: "×",
      atLeast: TARGETS[name].lead,
      detail: `${routes} against ${theirs}, in ${sectionsDrawn(office)} sections`,
    },
  ];
}

/** The mean time from one new route to the next, from the first section's list to the last, by the server's clock. */
function timePerRoute(office: BackOffice): number {
  const lists = new Set(office.sections.map(({ path }) => `/${path}`));
  const drawn = [...office.firstDrawn()];
  const isList = ([route]: [string, number]): boolean => lists.has(route);
  const times = drawn.slice(drawn.findIndex(isList), drawn.findLastIndex(isList) + 1).map(([, time]) => time);
  return times.length > 1 ? (Math.max(...times) - Math.min(...times)) / (times.length - 1) : Number.NaN;
}

async function bareSweep(page: Page, { origin, sections }: BackOffice): Promise<void> {
  const press = (label: string): Promise<void> => page.locator("aside").getByText(label, { exact: true }).click();
  const shows = (name: string): Promise<unknown> =>
    page.waitForFunction(
      (heading) =>
        document.querySelector("h2, h3")?.textContent === heading &&
        document.querySelector("tbody tr:nth-child(3), .ant-statistic, .el-statistic"),
      name,
    );
  let last = { name: "Dashboard", group: "" };
  await page.goto(origin);
  await shows(last.name);
  for (const section of sections) {
    if (section.group !== last.group) await press(section.group);
    await press(section.name);
    await shows(section.name);
    await page.goBack();
    await shows(last.name);
    await page.goForward();
    await shows(section.name);
    last = section;
  }
}

async function cost(name: BackOfficeName, twin: BackOffice): Promise<Figure[]> {
  const swept = new AbortController();
  const watch = setInterval(() => sectionsDrawn(twin) === twin.sections.length && swept.abort(), 500);
  const flags = ["--workers", "1", "--device", DEVICE];
  await runAudit(twin.origin, { name: `${name}-sweep`, seconds: secondsFor(), flags, signal: swept.signal }).finally(
    () => clearInterval(watch),
  );
  const [audited, sections] = [timePerRoute(twin), sectionsDrawn(twin)];
  twin.reset();
  await withBrowser({ headed: false }, async (browser) => bareSweep(await browser.newPage(devices[DEVICE]), twin));
  const bare = timePerRoute(twin);
  const detail = `${audited.toFixed(0)} ms against ${bare.toFixed(0)} ms, over ${sections} sections`;
  return [
    {
      name: `${name}: a route with Back and Forward, against bare Playwright`,
      value: audited / bare,
      unit: "×",
      limit: 2,
      detail,
    },
  ];
}

export default async function benchmark(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const name of chosenApps(backOffices)) {
    // The cost is taken on the twin, where no time goes into proving a finding.
    for (const [measure, fixed] of [
      [reach, false],
      [cost, true],
    ] as const) {
      const office = await startBackOffice(name, { fixed });
      figures.push(...(await measure(name, office).finally(office.close)));
    }
  }
  return figures;
}
