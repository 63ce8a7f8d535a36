import {
  Link,
  Outlet,
  RouterProvider,
  createRootRoute,
  createRoute,
  createRouter,
  redirect,
  useBlocker,
  useNavigate,
  useParams,
  useRouter,
  useSearch,
} from "@tanstack/react-router";
import { createElement as h } from "react";
import { createRoot } from "react-dom/client";
import { Editor, SearchForm, layout, page, products } from "./react-layout.js";

function link(href, text, replace) {
  const [to, query] = href.split("?");
  return h(Link, { to, search: Object.fromEntries(new URLSearchParams(query)), replace }, text);
}

function Item() {
  const router = useRouter();
  function goBack() {
    router.history.back();
  }
  return page(`Item ${useParams({ strict: false }).id}`, h("button", { onClick: goBack }, "Go back"));
}

function Search() {
  const navigate = useNavigate();
  const { q } = useSearch({ strict: false });
  return page(
    q ? `Results for ${q}` : "Search",
    h(SearchForm, { onSearch: (text) => navigate({ to: "/search", search: { q: text } }) }),
  );
}

function useGuard(dirty) {
  const blocker = useBlocker({ shouldBlockFn: () => dirty, withResolver: true, enableBeforeUnload: false });
  return blocker.status === "blocked" && { leave: blocker.proceed, stay: blocker.reset };
}

const root = createRootRoute({ component: () => layout(link, h(Outlet)) });
const route = (path, component, options) => createRoute({ getParentRoute: () => root, path, component, ...options });

const routeTree = root.addChildren([
  route("/", () => page("Home")),
  route("/products", () => products(link, useSearch({ strict: false }).sort)),
  route("/products/$id", Item, { loader: () => new Promise((resolve) => setTimeout(resolve, 20)) }),
  route("/about", () => page("About")),
  route("/account", () => null, {
    beforeLoad() {
      throw redirect({ to: "/login", replace: true });
    },
  }),
  route("/login", () => page("Log in")),
  route("/search", Search),
  route("/edit", () => h(Editor, { useGuard })),
]);

createRoot(document.querySelector("#app")).render(h(RouterProvider, { router: createRouter({ routeTree }) }));
