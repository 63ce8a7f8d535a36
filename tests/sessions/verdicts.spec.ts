import { attach } from "navscope/playwright";
import { servePages } from "../support/pages.ts";
import { navscope as command } from "../support/command.ts";
import { expect, test } from "./recordings.ts";

/** A router that numbers its entries as React Router does. `onPop` is its answer to a traversal. */
const app = (onPop) => `<a href="/a">A</a><h1></h1><script>
  const show = () => (document.querySelector("h1").textContent = location.pathname);
  history.replaceState({ idx: 0 }, "");
  onclick = (event) => (event.preventDefault(), history.pushState({ idx: 1 }, "", event.target.href), show());
  onpopstate = () => { ${onPop} };
  show();
</script>`;

for (const [what, onPop, message] of [
  ["does not render", "", "The app did not render it: the URL is /, but the page has not changed."],
  ["blocks it", `if (location.pathname === "/") history.forward()`, "The app blocked it."],
  [
    "redirects after a request",
    `fetch("/").then(() => (history.replaceState({ idx: 0 }, "", "/login"), show()))`,
    "The app redirected it to /login.",
  ],
]) {
  test(`Roll back says so when the app ${what}`, async ({ page, using }) => {
    const navscope = await attach(page);
    await page.goto((await using(servePages({ "*": app(onPop) }))).origin);
    await page.getByText("A", { exact: true }).click();
    await expect(navscope.rollBack()).rejects.toThrow(message);
  });
}

test("a replay that could not submit a form does not exit 0", async ({ record, using }) => {
  const form = `<form onsubmit="event.preventDefault(); history.pushState(null, '', '/thanks')"><button>Send</button></form>`;
  const [before, after] = [await using(servePages({ "*": form })), await using(servePages())];
  const file = await record(before.origin, (page) => page.getByText("Send").click());
  const { code, stdout, stderr } = await command("replay", file, "--base-url", after.origin);
  expect(stdout + stderr).toContain("The form was not submitted.");
  expect(code).toBe(1);
});

/** What a page can see of the functions that are watched for its calls. */
async function probe() {
  const seen = [URL, AbortController, Promise.resolve, fetch, setTimeout, XMLHttpRequest.prototype.send].map((fn) => [
    String(fn),
    fn.name,
    fn.length,
    Object.getOwnPropertyNames(fn),
  ]);
  class Link extends URL {}
  seen.push(new Link("https://a.test/") instanceof Link, new URL(location.href).constructor === URL, webkitURL === URL);
  seen.push(Object.getOwnPropertyDescriptor(window, "URL").enumerable, String(Function.prototype.toString));
  for (const call of [() => new URL("nonsense"), () => URL(""), () => Promise.resolve.call(1)]) {
    try {
      call();
    } catch (error) {
      seen.push(String(error));
    }
  }
  const order = [];
  await new Promise((done) => {
    setTimeout(
      function timer(...args) {
        order.push(args, this === window, new Error().stack.split("\n").length);
        void Promise.resolve().then(() => order.push("promise"));
        queueMicrotask(() => order.push("microtask"));
        setTimeout(done);
      },
      1,
      "a",
      "b",
    );
  });
  const unhandled = new Promise((done) => (onunhandledrejection = ({ reason }) => done(reason.name)));
  void fetch("/", { signal: AbortSignal.abort() });
  return [seen, order, await unhandled];
}

test("a page cannot tell that its URLs, promises, timers and requests are watched", async ({ browser, using }) => {
  const { origin } = await using(servePages({ "/": `<script>window.probe = ${String(probe)}</script>` }));
  const results = [];
  for (const recorded of [false, true]) {
    const page = await browser.newPage();
    if (recorded) await attach(page);
    await page.goto(origin);
    results.push(await page.evaluate("probe()"));
    await page.close();
  }
  expect(results[1]).toEqual(results[0]);
});
