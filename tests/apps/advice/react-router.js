import { createElement as h, useEffect, useState } from "react";
import { createRoot } from "react-dom/client";
import {
  Link,
  Navigate,
  Outlet,
  RouterProvider,
  ScrollRestoration,
  createBrowserRouter,
  redirect,
  replace,
  useBlocker,
  useLoaderData,
  useNavigate,
  useParams,
  useSearchParams,
} from "react-router";
import {
  LINKS,
  SHEET,
  blockByHand,
  isMember,
  loadArchive,
  nextVisit,
  setMember,
  unzoom,
  way,
  wipeState,
  zoom,
} from "./shared.js";

const page = (title, ...children) => h("main", null, h("h1", null, title), ...children);
const button = (text, onClick) => h("button", { onClick }, text);
const options = { replace: Boolean(way) };

function useQuery() {
  const [params, setParams] = useSearchParams();
  const navigate = useNavigate();
  const byParams = way.includes("setSearchParams");
  return [params, (query, how) => (byParams ? setParams(query, how) : navigate(`?${new URLSearchParams(query)}`, how))];
}

const pages = {
  "/"() {
    const navigate = useNavigate();
    return page(
      "Home",
      button("Join", () => (setMember(true), navigate("/account"))),
    );
  },
  "/about": () => page("About"),
  "/login": () => page("Members only"),
  "/items/:id"() {
    const [{ id }, navigate] = [useParams(), useNavigate()];
    const [copy, setCopy] = useState(id);
    return page(
      `Item ${way ? id : copy}`,
      button("Next item", () => (setCopy("2"), navigate("/items/2"))),
    );
  },
  "/tea"() {
    const navigate = useNavigate();
    const toCoffee = () => (way || (document.title = "Coffee"), navigate("/coffee"));
    return page("Tea", way && h("title", null, "Tea"), button("To coffee", toCoffee));
  },
  "/coffee": () => page("Coffee", way && h("title", null, "Coffee")),
  "/list"() {
    const [params, setParams] = useSearchParams();
    const [ticked, setTicked] = useState(false);
    const onChange = () => (way ? setParams({ stock: "1" }, options) : setTicked(true));
    return page(
      "List",
      h("label", null, h("input", { type: "checkbox", checked: ticked || params.has("stock"), onChange }), "In stock"),
    );
  },
  "/gallery"() {
    useEffect(() => (way ? unzoom : undefined), []);
    return page("Gallery", button("Zoom", zoom));
  },
  "/search"() {
    const [, setQuery] = useQuery();
    const onChange = ({ target }) => setQuery({ q: target.value }, options);
    return page(
      "Search",
      h("input", { "aria-label": "Words", onChange }),
      button("Find tea", () => setQuery({ q: "tea" }, options)),
    );
  },
  "/guide"() {
    const [[params], navigate] = [useSearchParams(), useNavigate()];
    const close = () => (way === "navigate(-1)" ? navigate(-1) : navigate("/guide", options));
    const sheet = params.has("open") && h("div", { style: SHEET }, h("h2", null, "Sizes"), button("Close", close));
    return page(
      "Guide",
      button("Open", () => navigate("?open")),
      sheet,
    );
  },
  "/report"() {
    const navigate = useNavigate();
    useEffect(() => void navigate(`?visit=${nextVisit()}`, options), []);
    return page("Report");
  },
  "/account"() {
    const [navigate, member] = [useNavigate(), isMember()];
    const byElement = way === "<Navigate replace>";
    useEffect(() => void (member || byElement || navigate("/login", options)), []);
    if (!member) return byElement ? h(Navigate, { to: "/login", replace: true }) : null;
    return page(
      "Account",
      button("Quit", () => (setMember(false), navigate("/login"))),
    );
  },
  "/tabs"() {
    const [, setQuery] = useQuery();
    return page("Tabs", button("Second tab", way ? () => setQuery({ tab: "2" }, options) : wipeState));
  },
  "/edit"() {
    const blocker = useBlocker(Boolean(way));
    useEffect(() => void (way || blockByHand()), []);
    useEffect(() => void blocker.reset?.(), [blocker]);
    return page("Editor");
  },
  "/long"() {
    const [height, setHeight] = useState(useLoaderData());
    useEffect(() => void (way || loadArchive().then((tall) => (setHeight(tall), scrollTo(0, 0)))), []);
    return page("Archive", h("div", { style: { height } }));
  },
};

const loaders = {
  "/long": way ? loadArchive : undefined,
  "/account": way.includes("loader")
    ? ({ request }) => (isMember() ? null : (request.url === location.href ? replace : redirect)("/login"))
    : undefined,
};

const links = Object.entries(LINKS).map(([to, text]) => h(Link, { to, key: to }, text));
const router = createBrowserRouter([
  {
    Component: () =>
      h(
        "div",
        null,
        h("nav", { style: { position: "sticky", top: 0 } }, links),
        h(Outlet),
        way === "<ScrollRestoration>" && h(ScrollRestoration),
      ),
    children: Object.entries(pages).map(([path, Component]) => ({
      path,
      Component,
      loader: loaders[path],
    })),
  },
]);

createRoot(document.querySelector("#app")).render(h(RouterProvider, { router }));
