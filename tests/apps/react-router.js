import { createElement as h } from "react";
import { createRoot } from "react-dom/client";
import {
  Link,
  Navigate,
  Outlet,
  RouterProvider,
  createBrowserRouter,
  useBlocker,
  useNavigate,
  useParams,
  useSearchParams,
} from "react-router";
import { Editor, SearchForm, layout, page, products } from "./react-layout.js";

const link = (to, text, replace) => h(Link, { to, replace }, text);

function Item() {
  const navigate = useNavigate();
  function goBack() {
    void navigate(-1);
  }
  return page(`Item ${useParams().id}`, h("button", { onClick: goBack }, "Go back"));
}

function Search() {
  const [params, setParams] = useSearchParams();
  return page(
    params.has("q") ? `Results for ${params.get("q")}` : "Search",
    h(SearchForm, { onSearch: (q) => setParams({ q }) }),
  );
}

function useGuard(dirty) {
  const blocker = useBlocker(dirty);
  return blocker.state === "blocked" && { leave: () => blocker.proceed(), stay: () => blocker.reset() };
}

const router = createBrowserRouter([
  {
    Component: () => layout(link, h(Outlet)),
    children: [
      { path: "/", Component: () => page("Home") },
      { path: "/products", Component: () => products(link, useSearchParams()[0].get("sort")) },
      {
        path: "/products/:id",
        Component: Item,
        loader: () => new Promise((resolve) => setTimeout(resolve, 20, null)),
        HydrateFallback: () => null,
      },
      { path: "/about", Component: () => page("About") },
      { path: "/account", Component: () => h(Navigate, { to: "/login", replace: true }) },
      { path: "/login", Component: () => page("Log in") },
      { path: "/search", Component: Search },
      { path: "/edit", Component: () => h(Editor, { useGuard }) },
    ],
  },
]);

createRoot(document.querySelector("#app")).render(h(RouterProvider, { router }));
