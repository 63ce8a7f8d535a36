import { Outlet, Router } from "@funstack/router";
import { createElement as h } from "react";
import { createRoot } from "react-dom/client";
import "urlpattern-polyfill";
import { headings, links } from "./content.js";

const Layout = () =>
  h(
    "div",
    null,
    Object.entries(links).map(([id, href]) => h("a", { id, href, key: id }, id)),
    h(
      "form",
      { action: "/search" },
      h("input", { name: "q", defaultValue: "tea" }),
      h("button", { id: "find" }, "Find"),
    ),
    h("form", { action: "/order", method: "post" }, h("button", { id: "buy", name: "item", value: "tea" }, "Buy")),
    h(Outlet),
  );

const children = Object.entries(headings).map(([path, heading]) => ({ path, component: () => h("h1", null, heading) }));
children.push(
  { path: "/account", loader: () => void navigation.navigate("/login", { history: "replace" }) },
  {
    path: "/order",
    async action({ request }) {
      await fetch("/order", {
        method: "POST",
        body: new URLSearchParams(await request.formData()),
        redirect: "manual",
      });
      navigation.navigate("/thanks", { history: "replace" });
    },
  },
);

createRoot(document.querySelector("#app")).render(h(Router, { routes: [{ component: Layout, children }] }));
