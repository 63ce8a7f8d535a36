import {
  Link,
  Outlet,
  RouterProvider,
  createRootRoute,
  createRoute,
  createRouter,
  redirect,
  useBlocker,
  useSearch,
} from "@tanstack/react-router";
import { createElement as h, useEffect, useState } from "react";
import { createRoot } from "react-dom/client";
import { LINKS, SHEET, blockByHand, isMember, setMember, way } from "./shared.js";

const page = (title, ...children) => h("main", null, h("h1", null, title), ...children);
const button = (text, onClick) => h("button", { onClick }, text);
const go = (to, search, more) => router.navigate({ to, search, ...more });
const options = { replace: Boolean(way) };

const pages = {
  "/": () =>
    page(
      "Home",
      button("Join", () => (setMember(true), go("/account"))),
    ),
  "/about": () => page("About"),
  "/login": () => page("Members only"),
  "/list"() {
    const { stock = false } = useSearch({ strict: false });
    const [ticked, setTicked] = useState(false);
    const onChange = () => (way ? go("/list", { stock: true }, options) : setTicked(true));
    return page(
      "List",
      h("label", null, h("input", { type: "checkbox", checked: ticked || stock, onChange }), "In stock"),
    );
  },
  "/search": () =>
    page(
      "Search",
      h("input", { "aria-label": "Words", onChange: ({ target }) => go("/search", { q: target.value }, options) }),
      // It skips a push of the same URL by itself, unless the state differs.
      button("Find tea", () => go("/search", { q: "tea" }, { ...options, state: { at: Date.now() } })),
    ),
  "/guide"() {
    const { open } = useSearch({ strict: false });
    const close = () => (way ? router.history.back() : go("/guide"));
    const sheet = open && h("div", { style: SHEET }, h("h2", null, "Sizes"), button("Close", close));
    return page(
      "Guide",
      button("Open", () => go("/guide", { open: true })),
      sheet,
    );
  },
  "/account"() {
    useEffect(() => void (isMember() || go("/login", {}, options)), []);
    return page(
      "Account",
      button("Quit", () => (setMember(false), go("/login"))),
    );
  },
  "/edit"() {
    useBlocker({ shouldBlockFn: () => true, disabled: !way, enableBeforeUnload: false });
    useEffect(() => void (way || blockByHand()), []);
    return page("Editor");
  },
};

function beforeLoad({ location }) {
  if (way.includes("beforeLoad") && location.pathname === "/account" && !isMember()) throw redirect({ to: "/login" });
}

const links = Object.entries(LINKS).map(([to, text]) => h(Link, { to, key: to }, text));
const root = createRootRoute({ component: () => h("div", null, h("nav", null, links), h(Outlet)) });
const routes = Object.entries(pages).map(([path, component]) =>
  createRoute({ getParentRoute: () => root, path, component, beforeLoad }),
);
const router = createRouter({ routeTree: root.addChildren(routes) });

createRoot(document.querySelector("#app")).render(h(RouterProvider, { router }));
