import { Traffic } from "../../audit/bounds/traffic.ts";
import { judge } from "../../audit/walk/judge.ts";
import { traverse, visit } from "../../audit/walk/step.ts";
import { Walk } from "../../audit/walk/walk.ts";
import { withBrowserHost } from "../../node/audit/browser-host.ts";
import { withBrowser } from "../../node/cli/open-browser.ts";
import { servePages } from "../support/pages.ts";
import { longOnly } from "../support/size.ts";
import { expect, test } from "./auditing.ts";

const click = (id) => ({ act: { kind: "click", element: { selector: `#${id}`, tag: "button", name: id } } });

/** The recorder first looks at the offset 1 s after Back, and a timer that is set later runs later. */
const LONG_PAGE = `<button id="first">first</button><h1>Rows</h1><div style="height: 5000px"></div>
  <button id="on" style="position: fixed; top: 50%" onclick="history.pushState(null, '', '/next')">on</button>
  <script>onpopstate = () => setTimeout(() => history.replaceState("looked", ""), 1100)</script>`;

test("its own scrolling to the next control is no lost offset", longOnly(), async ({ using }) => {
  const { origin } = await using(servePages({ "*": LONG_PAGE }));
  const traffic = new Traffic({ origin, allowPost: false, exclude: [] });
  const suspects = await withBrowser({ headed: false, manyContexts: true }, (browser) =>
    withBrowserHost(browser, { traffic, state: {}, pictures: false }, async (host) => {
      const tab = await host.open({ careful: false });
      const walk = new Walk(tab, { signal: new AbortController().signal, careful: false });
      for (const step of [visit(`${origin}/`), { act: { kind: "scroll", by: 1600 } }, click("on"), traverse(-1)])
        await walk.take(step);
      expect(await walk.aim(click("first"))).toMatchObject({ ok: true });
      const { events } = walk.model;
      await expect.poll(() => events.some(({ historyState }) => historyState === "looked")).toBe(true);
      return judge(tab, events, walk.steps);
    }),
  );
  expect(suspects.map(({ finding }) => finding.message)).toEqual([]);
});
