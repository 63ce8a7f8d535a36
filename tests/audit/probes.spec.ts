import { servePages } from "../support/pages.ts";
import { sized } from "../support/size.ts";
import { expect, expectFailsThenPasses, test, WITHOUT_FOCUS } from "./auditing.ts";

/** A list at / and an item at /item. `draw` may be wrapped, and `extra` is more script. */
const app = ({ list = "", item = "", extra = "" }) => `<title>Shop</title><main></main><script>
  const main = document.querySelector("main");
  let draw = () => {
    main.innerHTML = location.pathname === "/item"
      ? \`<h1>Kettle</h1><p>It whistles.</p><p>It holds two litres.</p>${item}\`
      : \`<h1>List</h1><p>All in stock.</p><p>Free delivery.</p>${list || '<a href="/item">Kettle</a>'}\`;
  };
  document.onclick = (event) => {
    if (!event.target.href) return;
    event.preventDefault();
    history.pushState(null, "", event.target.href);
    draw();
  };
  onpopstate = () => draw();
  ${extra}
  draw();
</script>`;

const ROWS = Array.from({ length: 150 }, (_, at) => `<p><a href="/item">Row ${at}</a></p>`).join("");

/** Each gives a page with a bug that only one kind of probe shows, or with its fix. */
const cases = {
  "a response that comes after Back": {
    rule: "stale-view",
    last: "Press Back before its response has come",
    page: (fixed) =>
      app({
        extra: `const plain = draw;
          draw = async () => {
            if (location.pathname !== "/item") return plain();
            main.innerHTML = "<p>Loading…</p>";
            await fetch("/data");
            if (${!fixed} || location.pathname === "/item") main.innerHTML = "<h1>Kettle</h1><p>It whistles.</p><p>Two litres.</p>";
          };`,
      }),
  },
  "a pane that is back at its top": {
    rule: "scroll-lost",
    last: "Press Back",
    page: (fixed) =>
      app({
        list: `<div id="pane" style="height: 500px; overflow: auto">${ROWS}</div>`,
        extra: fixed
          ? `const plain = draw; let offset = 0;
            draw = () => { offset = window.pane?.scrollTop ?? offset; plain(); window.pane?.scrollTo(0, offset); };`
          : "",
      }),
  },
  "a scroll lock that stays": {
    rule: "overlay-left",
    last: "Press Back",
    page: (fixed) =>
      app({
        extra: `const plain = draw;
          draw = () => {
            plain();
            if (location.pathname === "/item") document.body.style.overflow = "hidden";
            else if (${fixed}) document.body.style.overflow = "";
          };`,
      }),
  },
  "a deep link that shows the first page": {
    rule: "broken-link-to-entry",
    last: "Open /item in a new tab, as from a search engine",
    page: (fixed) => app({ extra: fixed ? "" : `history.replaceState(null, "", "/");` }),
  },
  "a typed filter that is forgotten": {
    rule: "state-lost",
    last: "Press Back",
    page: (fixed) =>
      app({
        list: '<label>Filter <input id="filter" oninput="pot.hidden = !!value"></label> <p id="pot">Teapot</p> <a href="/item">Kettle</a>',
        extra: fixed
          ? `const plain = draw; let typed = "";
            draw = () => { typed = window.filter?.value ?? typed; plain(); if (window.filter) pot.hidden = !!(filter.value = typed); };`
          : "",
      }),
  },
};

for (const name of sized([], Object.keys(cases))) {
  test(`it finds ${name}, and writes a test that tells it from the fix @long`, async ({ audit, using }) => {
    const { rule, last, page } = cases[name];
    const [buggy, fixed] = [
      await using(servePages({ "*": page(false) })),
      await using(servePages({ "*": page(true) })),
    ];
    const { findings, folder } = await audit(buggy.origin, ...WITHOUT_FOCUS);
    expect(findings.map((finding) => [finding.rule, finding.steps.at(-1)])).toEqual([[rule, last]]);
    await expectFailsThenPasses(folder, buggy.origin, fixed.origin);
  });
}
