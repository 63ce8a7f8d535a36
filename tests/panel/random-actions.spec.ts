import fc from "fast-check";
import { serveInstrumented } from "../instrumented/site.ts";
import { browsers, expect, test } from "../support/both-browsers.ts";
import { servePages } from "../support/pages.ts";
import { sized } from "../support/size.ts";

/** Its heading is its URL. Its button pushes, or loads a page. */
const PAGE = `<title>Page</title><h1></h1><button onclick="go(...window.next)">Onward</button><script>
  const render = () => (document.querySelector("h1").textContent = location.pathname);
  const go = (path, loads) => (loads ? location.assign(path) : (history.pushState(null, "", path), render()));
  onpopstate = render;
  render();
</script>`;

/** Runs in DevTools' panel, or in a page that has the drawer. It clicks the last match, and gives whether there was one. */
function usePanel([selector, name, typed]) {
  const root = Array.from(document.querySelectorAll("*")).find((one) => one.shadowRoot)?.shadowRoot ?? document;
  const all = Array.from(root.querySelectorAll(selector));
  if (!name) return all.map((one) => one.textContent);
  const found = all.findLast((one) => !one.disabled && (one.ariaLabel ?? one.textContent) === name);
  if (found && typed) Object.assign(found, { value: typed }).dispatchEvent(new Event("input"));
  if (found) setTimeout(() => (typed ? found.form.requestSubmit() : found.click()));
  return Boolean(found);
}

/** What the tab itself says. */
const readTab = () => ({
  paths: navigation.entries().map(({ url }) => new URL(url).pathname),
  index: navigation.currentEntry.index,
  path: location.pathname,
  heading: document.querySelector("h1")?.textContent,
});

const ROW = ".row.navigation:not(.minor) .url";
const ACTIONS = [
  "push",
  "push",
  "load",
  "load",
  "Back",
  "Forward",
  "Reload",
  "Go to",
  "Navigate",
  "Roll back",
  "Roll back to here",
  "Clear log",
];

for (const browser of browsers) {
  for (const surface of ["DevTools", "the drawer"]) {
    const isDrawer = surface === "the drawer";
    for (let seed = 1; seed <= sized(1, 3); seed++) {
      test(
        `${browser}, ${surface}: each "done" is true of the tab, over random actions and page loads (${seed})`,
        // `npm test` has each browser and each surface once.
        { tag: isDrawer === (browser === "chromium") ? "@long" : "@long-only" },
        async ({ open, using }) => {
          test.slow();
          const { origin } = await using((isDrawer ? serveInstrumented : servePages)({ "*": PAGE }));
          const tab = await open(browser, `${origin}/p0`);
          if (isDrawer) await tab.evaluate(() => window.navscope.open());
          /** A page that is loading may answer with an error, or not at all. */
          const until = (check) => expect(check).toPass({ timeout: 20_000, intervals: [50] });
          const use = (...input) => (isDrawer ? tab.evaluate(usePanel, input) : tab.inPanel(usePanel, input));
          const click = (...input) => until(async () => expect(await use(...input)).toBe(true));
          const rowsBe = (check) => until(async () => check(await use(ROW)));

          /** The tab is at this path, shows it, and the panel has it as the current entry. */
          const isAt = (path) =>
            until(async () => {
              const { paths, index, heading } = await tab.evaluate(readTab);
              expect([paths[index], heading, ...(await use(".entry[aria-current] .url"))]).toEqual([path, path, path]);
            });

          /** When the bar says "done", the tab has to be there already. Without a `target`, the action cannot be done. */
          async function act(target, ...input) {
            await use("button", "Dismiss");
            await until(async () => expect(await use("footer [role=status]")).toEqual([""]));
            await click(...input);
            let said;
            await until(async () =>
              expect(([said] = await use("footer [role=status]"))[0]).toMatch(/: done\.| failed\./),
            );
            const { paths, index, path, heading } = await tab.evaluate(readTab);
            if (path === paths[index])
              return expect({ said, at: said.includes(": done.") ? [path, heading] : undefined }).toEqual({
                said,
                at: target && [target, target],
              });
            // Firefox has restored a page at another entry's URL.
            expect(said).toContain(`The browser restored the page as it was at ${path}.`);
            wasMisplaced = true;
          }
          let wasMisplaced = false;

          /** Where each navigation that Roll back can still undo began. */
          let undoable = [];
          async function clear() {
            await click("button", "Clear log");
            await rowsBe((rows) => expect(rows).toEqual([]));
            undoable = [];
            seen = new Set();
          }
          /** The paths that the log may have rows for. */
          let seen = new Set(["/p0"]);

          await isAt("/p0");
          const rolls = fc.sample(fc.noBias(fc.nat(99_999)), {
            seed: seed * 10 + browsers.indexOf(browser) * 2 + Number(isDrawer),
            numRuns: sized(16, 60),
          });
          for (const [turn, roll] of rolls.entries()) {
            const action = ACTIONS[roll % ACTIONS.length];
            const pick = (list) => list[Math.floor(roll / ACTIONS.length) % list.length];
            const { paths, index } = await tab.evaluate(readTab);
            const [here, fresh] = [paths[index], `/p${turn + 1}`];
            const targets = {
              push: fresh,
              load: fresh,
              Navigate: fresh,
              Reload: here,
              Back: paths[index - 1],
              Forward: paths[index + 1],
              "Go to": pick(paths.slice(Math.max(0, index - 3), index + 4).filter((path) => path !== here)),
              "Roll back": undoable.at(-1),
              "Roll back to here": pick(undoable.slice(1).slice(-3)),
            };
            const target = targets[action];
            if (!target && !/^(Clear log|Forward)$/.test(action)) continue;

            await test.step(`${action} from ${here} to ${target}`, async () => {
              if (action === "Clear log") return clear();
              seen.add(target);
              if (action === "push" || action === "load") {
                await tab.evaluate((next) => void (window.next = next), [fresh, action === "load"]);
                await tab.click("Onward");
              } else if (action === "Navigate") await act(target, "input", "Navigate to URL", target);
              else if (action === "Go to") await act(target, "button", `Go to ${target}`);
              else if (action !== "Roll back to here") await act(target, "button", action);
              else {
                await click(ROW, target);
                await act(target, "button", action);
              }
              if (wasMisplaced) {
                wasMisplaced = false;
                await tab.reload();
                await isAt((await tab.evaluate(readTab)).path);
                return clear();
              }
              await isAt(target ?? here);
              if (action === "Roll back") undoable.pop();
              else if (action === "Roll back to here") await clear();
              else if (target && target !== here) undoable.push(here);
              // An entry that a push has pruned cannot be returned to.
              if (target === fresh && index < paths.length - 1) undoable = [here];
              if (new Set(undoable.concat(target ?? here)).size <= undoable.length) undoable = undoable.slice(-1);
              await rowsBe((rows) => expect(rows.filter((row) => !seen.has(row))).toEqual([]));
            });
          }
        },
      );
    }
  }
}
