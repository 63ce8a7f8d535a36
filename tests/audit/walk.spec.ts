import { Traffic } from "../../audit/safety/traffic.ts";
import { newRoute } from "../../audit/explore/site/page-state.ts";
import { Traveller } from "../../audit/explore/probes/travel.ts";
import { judge } from "../../audit/walk/judge.ts";
import { traverse, visit } from "../../drive/step.ts";
import { Walk } from "../../audit/walk/walk.ts";
import { withBrowserHost } from "../../node/audit/browser-host.ts";
import { withBrowser } from "../../node/tab/open-browser.ts";
import { servePages } from "../support/pages.ts";
import { longOnly } from "../support/size.ts";
import { expect, test } from "./auditing.ts";

const click = (id) => ({ action: { kind: "click", element: { selector: `#${id}`, tag: "button", name: id } } });

/** Gives `work` a walk in a tab that hurries, as the explorer's do. */
function withWalk(origin, work) {
  const traffic = new Traffic({ origin, allowPost: false, exclude: [] });
  return withBrowser({ headed: false, manyContexts: true }, (browser) =>
    withBrowserHost(browser, { traffic, state: {}, pictures: false }, async (host) => {
      const tab = await host.open({ careful: false });
      return work(new Walk(tab, { signal: new AbortController().signal, careful: false }));
    }),
  );
}

/** The recorder first looks at the offset 1 s after Back, and a timer that is set later runs later. */
const LONG_PAGE = `<button id="first">first</button><h1>Rows</h1><div style="height: 5000px"></div>
  <button id="on" style="position: fixed; top: 50%" onclick="history.pushState(null, '', '/next')">on</button>
  <script>onpopstate = () => setTimeout(() => history.replaceState("looked", ""), 1100)</script>`;

test("its own scrolling to the next control is no lost offset", longOnly(), async ({ using }) => {
  const { origin } = await using(servePages({ "*": LONG_PAGE }));
  const suspects = await withWalk(origin, async (walk) => {
    for (const step of [visit(`${origin}/`), { action: { kind: "scroll", by: 1600 } }, click("on"), traverse(-1)])
      await walk.take(step);
    expect(await walk.aim(click("first"))).toMatchObject({ ok: true });
    const { events } = walk.model;
    await expect.poll(() => events.some(({ historyState }) => historyState === "looked")).toBe(true);
    return judge(walk.tab, events, walk.steps);
  });
  expect(suspects.map(({ finding }) => finding.message)).toEqual([]);
});

/** Its one link is to the large one of whichever branch is open. */
const TREE = `<button id="pots" onclick="document.links[0].href = '/pots/large'">pots</button><h1>Tree</h1>
  <a href="/cups/large" onclick="event.preventDefault(); history.pushState(null, '', href); document.querySelector('h1').textContent = href">Large</a>`;

test("it does not take a link of the same name for the way to a page", async ({ using }) => {
  const { origin } = await using(servePages({ "*": TREE }));
  const url = `${origin}/cups/large`;
  const link = { action: { kind: "click", element: { selector: "a", tag: "a", name: "Large", href: url } } };
  const from = { url: `${origin}/`, route: newRoute("/"), actions: [], menu: false, by: "load", hops: 0, depth: 0 };
  const place = {
    ...from,
    url,
    route: newRoute("/cups/large"),
    from,
    actions: [link],
    menu: true,
    by: "script",
    hops: 1,
  };
  const reached = await withWalk(origin, async (walk) => {
    for (const step of [visit(from.url), click("pots")]) await walk.take(step);
    return (await new Traveller(walk).reach({ place, menu: false })) && walk.url;
  });
  expect(reached).toBe(url);
});
