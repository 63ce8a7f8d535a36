import { TraceMap } from "@jridgewell/trace-mapping";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Skips } from "../../audit/coverage.ts";
import { Frontier } from "../../audit/explore/schedule/frontier.ts";
import { KnownCode } from "../../audit/explore/site/known-code.ts";
import { newRoute } from "../../audit/explore/site/page-state.ts";
import { findLibraryCode } from "../../session/stacks/source-map.ts";
import { SiteMap } from "../../audit/explore/site/site-map.ts";
import { Turns } from "../../audit/explore/schedule/turns.ts";
import { control, link, safety, SITE } from "./controls.ts";

const letters = (at) => at.toString(26).replace(/./g, (digit) => String.fromCharCode(97 + parseInt(digit, 26)));

/** Explores a site that is given as each path's controls, and gives the tasks that used one, in order. */
function explore(pages, { most = Infinity, seed = 1, effect = () => ({}), onTask, earlier, onEnd } = {}) {
  const frontier = new Frontier({ safety, seed, siteMap: new SiteMap(), skips: new Skips(), earlier });
  frontier.addPage(`${SITE}/`, 0);
  frontier.resume([]);
  const used = [];
  for (let at, task; used.length < most && (task = frontier.peek(at)?.task);) {
    frontier.begin(task);
    onTask?.(task);
    const url = task.target ?? task.place.url;
    const survey = { controls: pages[new URL(url).pathname] ?? [] };
    const moved = { entries: task.target ? 1 : 0, change: task.target ? "content" : "none" };
    const reached = {
      actions: [],
      url,
      survey,
      names: [],
      ...moved,
      ...(task.probe.control && effect(task.probe.control)),
    };
    at = frontier.learn(task, "actions" in task.probe ? undefined : reached, { telling: false });
    if (task.probe.kind === "use") used.push({ on: task.place.route.name, ...task.probe.control });
  }
  onEnd?.(frontier);
  return used;
}

test("runs that each go on from the last do all that one run does, and nothing twice but to open the start", () => {
  const paths = ["/a", "/b", "/c", "/d"];
  const menu = paths.map((path) => link(path, { menu: true }));
  const page = [...menu, control("Next", { shape: "pager" }), control("Copy", { shape: "icon" })];
  const pages = Object.fromEntries(["/", ...paths].map((path) => [path, page]));
  const effect = ({ shape }) => (shape === "pager" ? { entries: 1, written: true, change: "content" } : {});
  const keysOf = (most, seed) => {
    const keys = [];
    const onTask = ({ probe, key }) => probe.kind === "open" || keys.push(key);
    for (let earlier, isLeft = true; isLeft;) {
      const onEnd = (frontier) => {
        earlier = JSON.parse(JSON.stringify(frontier.save([])));
        isLeft = frontier.waiting.length > 0;
      };
      explore(pages, { most, seed, effect, onTask, earlier, onEnd });
    }
    return keys.sort((a, b) => a.localeCompare(b));
  };
  const whole = keysOf(Infinity, 1);
  expect(whole.filter((key) => key.startsWith("afresh"))).toHaveLength(5);
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 12 }),
      fc.nat(),
      (most, seed) => void expect(keysOf(most, seed)).toEqual(whole),
    ),
    { seed: 33, numRuns: 40 },
  );
});

test("every route of a menu comes before any page's own controls", () => {
  const menu = Array.from({ length: 40 }, (_, at) => link(`/x${letters(at)}`, { menu: true }));
  const page = [...menu, control("Sort"), control("Export")];
  const used = explore(
    Object.fromEntries(["/", ...menu.map(({ element }) => element.name)].map((path) => [path, page])),
    { most: 41 },
  );
  expect(used.map(({ kind }) => kind)).toEqual([...menu.map(() => "link"), "button"]);
});

test("a calendar in a site's header does not keep it from the links of the page", () => {
  const days = Array.from({ length: 60 }, (_, at) =>
    control(letters(at), { shape: `day ${letters(at)}`, floats: true }),
  );
  const picker = control("Period", { menu: true, shape: "picker" });
  const opens = { actions: [{ action: { kind: "click", element: picker.element } }], survey: { controls: days } };
  const effect = ({ shape }) => (shape === "picker" ? { ...opens, change: "popup" } : {});
  const used = explore({ "/": [picker, link("/runs"), link("/flows")] }, { effect, most: 7 });
  expect(used.filter(({ kind }) => kind === "link")).toHaveLength(2);
});

test("links that each page has are a menu, whatever their markup", () => {
  const links = Array.from({ length: 30 }, (_, at) => link(`/app/x${letters(at)}`));
  const page = [...links, control("Sort"), control("Export", { shape: "other" })];
  const used = explore(
    Object.fromEntries(["/", ...links.map(({ element }) => element.name)].map((path) => [path, page])),
    { most: 30 },
  );
  expect(used.map(({ kind }) => kind)).toEqual(links.map(() => "link"));
});

test("after the menu, each page has its state set once before any of its other controls is tried", () => {
  const menu = ["/a", "/b", "/c"].map((path) => link(path, { menu: true }));
  const search = control("Search", { kind: "text", shape: "input", element: { selector: "input", tag: "input" } });
  const page = [...menu, search, control("Copy")];
  const kinds = [];
  explore(
    { "/": menu, "/a": page, "/b": page, "/c": page },
    { onTask: ({ probe }) => kinds.push(probe.control?.kind ?? probe.kind) },
  );
  expect(kinds.slice(0, 4)).toEqual(["open", "link", "link", "link"]);
  expect(kinds.filter((kind) => kind === "set")).toHaveLength(3);
  expect(kinds.lastIndexOf("set")).toBeLessThan(kinds.lastIndexOf("button"));
});

test("a page of 600 controls starves no other", () => {
  const many = Array.from({ length: 600 }, (_, at) => control(letters(at), { shape: `shape ${letters(at)}` }));
  const pages = {
    "/": [link("/big"), link("/small")],
    "/big": many,
    "/small": [control("One"), control("Two", { shape: "other" })],
  };
  const used = explore(pages, { most: 20 });
  expect(used.filter(({ on }) => on === "/small")).toHaveLength(2);
});

test("a sort of control that has touched history comes before one that has done nothing", () => {
  const paths = Array.from({ length: 12 }, (_, at) => `/x${letters(at)}`);
  const page = [control("Next", { shape: "pager" }), control("Copy", { shape: "icon" })];
  const pages = { "/": paths.map((path) => link(path)), ...Object.fromEntries(paths.map((path) => [path, page])) };
  const effect = ({ shape }) => (shape === "pager" ? { entries: 1, written: true, change: "content" } : {});
  const tried = explore(pages, { effect });
  const shapes = tried.map(({ shape }) => shape);
  const after = (kind) => shapes.indexOf(kind) + 1;
  // Once both have been tried, each page that it comes to has its pager tried first.
  const later = tried.slice(Math.max(after("pager"), after("icon")));
  const firsts = new Map(
    later
      .filter(({ kind }) => kind !== "link")
      .toReversed()
      .map(({ on, shape }) => [on, shape]),
  );
  const unvisited = Array.from(firsts).filter(
    ([on]) => !tried.slice(0, -later.length).some((one) => one.on === on && one.kind !== "link"),
  );
  expect(new Set(unvisited.map(([, shape]) => shape))).toEqual(new Set(["pager"]));
});

test("pages that look alike wait for others, and are all visited in the end", () => {
  const docs = Array.from({ length: 30 }, (_, at) => link(`/docs/x${letters(at)}`));
  const used = explore({ "/": [...docs, control("Sort")] }).map(({ kind }) => kind);
  expect(used).toHaveLength(31);
  expect(used.indexOf("button")).toBeGreaterThan(2);
  expect(used.indexOf("button")).toBeLessThan(20);
});

test("a page is a copy only if it is known to run no code of its own", () => {
  const code = new KnownCode();
  const render = (run) => {
    const route = newRoute("/");
    code.learn({ before: [], ...run }, route);
    return route;
  };
  expect(render({ during: [] }).isCopy).toBe(true);
  const first = render({ before: ["menu"], during: ["list"] });
  expect(first.isCopy).toBe(false);
  const isKnown = code.snapshot();
  expect(render({ before: ["pager"], during: ["list", "pager", "menu"] }).isCopy).toBe(true);
  expect(first.isCopy).toBe(true);
  expect(render({ during: ["list", "chart"] }).isCopy).toBe(false);
  expect(render({}).isCopy).toBeUndefined();
  expect([isKnown(["list", "menu"]), isKnown(["chart"])]).toEqual([true, false]);
});

test("the code of a bundle is a library's only where its source map says so", () => {
  const map = new TraceMap({
    version: 3,
    names: [],
    sources: ["node_modules/kit/a.js", "src/b.js"].map((path) => `${SITE}/${path}`),
    mappings: "AAAA,KCAA;AAAA",
  });
  const lines = ["kit();app()", "more()"];
  expect([0, 6, 12].map(findLibraryCode({ lines, map }))).toEqual([true, false, false]);
  expect(findLibraryCode({ lines })(0)).toBe(false);
});

test("the option that a box already shows is tried after the others", () => {
  const box = control("All", { shape: "box" });
  const options = ["All", "Open", "Done"].map((name) =>
    control(name, { shape: "option", floats: true, element: { selector: `#list-${name}`, tag: "div", name } }),
  );
  const opens = { actions: [{ action: { kind: "click", element: box.element } }], survey: { controls: options } };
  const effect = ({ shape }) => (shape === "box" ? { ...opens, change: "popup" } : {});
  for (let seed = 1; seed <= 10; seed++)
    expect(explore({ "/": [box] }, { seed, effect }).at(-1).element).toEqual(options[0].element);
});

test("workers get their turns in one order, however fast each of their steps is", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 4, maxLength: 30 }),
      fc.scheduler(),
      async (lengths, scheduler) => {
        async function run(step) {
          const [turns, tasks, order] = [new Turns(3), [...lengths], []];
          async function work(worker) {
            while (await turns.wait(worker)) {
              const length = tasks.shift();
              if (!length) {
                turns.rest(worker);
                continue;
              }
              order.push(worker);
              turns.rouse(worker);
              for (let left = length; left > 0; left--) await (turns.advance(worker, 1), step());
            }
          }
          await Promise.all([0, 1, 2].map(work));
          return order;
        }
        const steady = await run(() => {});
        expect(await scheduler.waitFor(run(() => scheduler.schedule(Promise.resolve())))).toEqual(steady);
        expect(new Set(steady).size).toBe(3);
      },
    ),
    { seed: 21, numRuns: 60 },
  ));
