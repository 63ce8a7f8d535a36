import fc from "fast-check";
import { expect, test } from "../support/both-browsers.ts";
import { readWholeLog } from "../support/devtools.ts";
import { servePages } from "../support/pages.ts";
import { sized } from "../support/size.ts";

const NAVIGATIONS = sized(200, 2000);

/** The page keeps its own account of what navigated, in storage that outlives its documents. */
const APP = `<script>
  const note = (type) => (localStorage.log = (localStorage.log ?? "") + type + " " + location.pathname + "\\n");
  note(navigation.activation.navigationType);
  navigation.addEventListener("currententrychange", (event) => note(event.navigationType));
  addEventListener("pageshow", ({ persisted }) => {
    if (persisted) note("traverse"), (localStorage.restores = +(localStorage.restores ?? 0) + 1);
    setTimeout(() => (window.shown = true));
  });
</script>`;

const step = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({
      kind: fc.constantFrom("pushState", "replaceState"),
      count: fc.integer({ min: 1, max: 15 }),
    }),
  },
  { weight: 5, arbitrary: fc.record({ kind: fc.constantFrom("stopWorker", "reload", "leaveAndReturn") }) },
);

test(`${NAVIGATIONS} navigations through worker stops, reloads and cache restores match the page's own account @long`, async ({
  open,
  using,
}) => {
  test.setTimeout(sized(120_000, 900_000));
  const tab = await open("chromium", (await using(servePages({ "*": APP }))).origin);
  const account = () => tab.evaluate(() => localStorage.log.trim().split("\n"));
  async function load(action, argument) {
    await tab.evaluate(() => void (window.shown = false));
    await tab.evaluate(action, argument);
    await expect.poll(() => tab.evaluate(() => window.shown).catch(() => false), { intervals: [10] }).toBe(true);
  }

  let [serial, sinceLoad] = [0, 0];
  for (const { kind, count } of fc.sample(step, { seed: 4, numRuns: NAVIGATIONS })) {
    // The write throttle is on, and a new document starts a new allowance.
    if (kind === "reload" || sinceLoad > 150) {
      await load(() => location.reload());
      sinceLoad = 0;
    } else if (kind === "stopWorker") {
      await tab.stopWorker();
    } else if (kind === "leaveAndReturn") {
      await load((path) => location.assign(path), `/away-${serial++}`);
      await load(() => history.back());
    } else {
      await tab.evaluate(
        ([method, from, times]) => {
          for (let n = from; n < from + times; n++) history[method]({ n }, "", `/${n}`);
        },
        [kind, serial, count],
      );
      serial += count;
      sinceLoad += count;
    }
    if ((await account()).length >= NAVIGATIONS) break;
  }

  const expected = await account();
  expect(expected.length).toBeGreaterThanOrEqual(NAVIGATIONS);
  expect(await tab.evaluate(() => +localStorage.restores)).toBeGreaterThan(0);
  await expect.poll(() => tab.inPanel(readWholeLog), { timeout: 60_000 }).toEqual(expected);
});
