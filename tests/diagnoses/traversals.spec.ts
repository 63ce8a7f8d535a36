import { expect } from "@playwright/test";
import { scenarios } from "./stage.ts";

const TRAP = ["error back-trap"];
const backAfterA =
  (popstates) =>
  async ({ press, go, recorded }) => {
    await press();
    await go(-1);
    await recorded("popstate", popstates);
  };

scenarios("back-trap", {
  "fires for a page that redirects as it loads again": {
    pages: { "/gate": `<script>onload = () => setTimeout(() => (location.href = "/end"), 50)</script>` },
    a: `location.href = "/gate"`,
    async act({ press, go, at, recorded }) {
      await press();
      await at("/end");
      await go(-1);
      await recorded("document", 5);
    },
    finds: TRAP,
  },
  "blames the app's reaction to Navscope's Go to": {
    a: `push("/b"); onpopstate = () => push("/b")`,
    async act({ press, page }) {
      await press();
      expect(await page.evaluate("navscope.goTo(navigation.entries()[0].key)")).toBe("The app redirected it to /b.");
    },
    finds: TRAP,
  },
  "is quiet for a redirect by replace": {
    a: `push("/b"); onpopstate = () => replace("/c")`,
    act: backAfterA(1),
  },
  "is quiet for a router's redirect by replace to the page that was left": {
    a: `replace("/login", { idx: 0, key: "a" }); push("/b", { idx: 1, key: "b" }); onpopstate = () => replace("/b", { idx: 0, key: "c" })`,
    act: backAfterA(1),
  },
  "is quiet for a quick real click, and for a test that drives the page": {
    a: `push("/b")`,
    async act(user) {
      await backAfterA(1)(user);
      await backAfterA(2)(user);
      await user.page.evaluate(`push("/b")`);
    },
  },
});

const THREE = `push("/1"); push("/2"); push("/edit");`;
const once = (code) => `${THREE} addEventListener("popstate", () => { ${code} }, { once: true })`;
const leave =
  (delta, type, count) =>
  async ({ press, go, recorded }) => {
    await press();
    await go(delta);
    await recorded(type, count);
  };
const DESYNC = ["error blocker-desync"];

scenarios("blocker-desync", {
  "fires when go() falls short": { a: once("history.go(1)"), act: leave(-2, "popstate", 2), finds: DESYNC },
  "fires when go() aims past the end": { a: once("history.go(2)"), act: leave(-1, "call"), finds: DESYNC },
  "fires when the entry reached is overwritten": {
    a: once(`replace("/edit")`),
    act: leave(-1, "popstate"),
    finds: DESYNC,
    check: { navigations: { length: 2 } },
  },
  "is quiet for an exact return": { a: once("history.go(2)"), act: leave(-2, "popstate", 2) },
  "is quiet for a return in steps": {
    a: `${THREE} onpopstate = () => location.pathname !== "/edit" && history.forward()`,
    act: leave(-2, "popstate", 3),
  },
  "is quiet for an entry that is skipped": { a: once("history.back()"), act: leave(-1, "popstate", 2) },
  "is quiet for a cancelled navigate event": {
    a: `${THREE} navigation.onnavigate = (event) => event.preventDefault()`,
    act: leave(-1, "cancel"),
  },
});

const TALL = { html: `<div id=tall style="height:6000px"></div>` };
const MANUAL = `history.scrollRestoration = "manual";`;
const LOST = ["warning scroll-lost"];

async function scrollAndReturn({ scrollTo, press, go, at }) {
  await scrollTo(2000);
  await press();
  await at("/b");
  await go(-1);
  await at("/");
}
const checked = (count) => async (user) => {
  await scrollAndReturn(user);
  await user.recorded("scrollcheck", count);
};

const scrollsToTop = (call, line) => ({
  ...TALL,
  script: `function toTop() { ${call} }`,
  a: `push("/b"); scrollTo(0, 0); onpopstate = () => setTimeout(toTop, 50)`,
  act: checked(1),
  finds: LOST,
  check: { source: { line } },
});

scenarios("scroll-lost", {
  "fires when the app scrolls to the top on every route, at that call": scrollsToTop("scrollTo(0, 0)", 2),
  "names a call with options": { ...scrollsToTop("\nscroll({ top: 0 })", 3), only: "native" },
  "names the setting of scrollTop": { ...scrollsToTop("document.documentElement.scrollTop = 0", 2), only: "native" },
  "does not blame a call from before Back, or one for another element": {
    ...TALL,
    only: "native",
    script: MANUAL,
    a: `push("/b"); scrollTo(0, 0); onpopstate = () => { tall.scrollTo(0, 0); tall.scrollTop = 0 }`,
    act: checked(1),
    finds: LOST,
    check: expect.not.objectContaining({ source: expect.anything() }),
  },
  "fires across documents, when restoration is manual and nobody does it": {
    ...TALL,
    script: MANUAL,
    a: `location.href = "/b"`,
    act: checked(1),
    finds: LOST,
  },
  "is quiet when the browser restores it": { ...TALL, a: `push("/b"); scrollTo(0, 0)`, act: checked(1) },
  "is withdrawn when the app restores it late": {
    ...TALL,
    only: "native",
    script: MANUAL,
    a: `push("/b"); scrollTo(0, 0); onpopstate = () => setTimeout(() => scrollTo(0, 2000), 1400)`,
    act: checked(2),
  },
  "is quiet when the content shrank": {
    ...TALL,
    a: `push("/b"); scrollTo(0, 0); tall.style.height = "1200px"`,
    act: checked(1),
  },
  "is quiet when the user scrolled": {
    ...TALL,
    only: "native",
    a: `push("/b"); scrollTo(0, 0); onpopstate = () => setTimeout(() => (window.late = true), 1300)`,
    async act(user) {
      await scrollAndReturn(user);
      await user.until("scrollY === 2000");
      await user.scrollTo(0);
      await user.until("window.late");
    },
  },
});
