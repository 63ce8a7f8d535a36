import { createElement as h } from "react";
import { createRoot } from "react-dom/client";
import { Link, RouterProvider, createBrowserRouter, useParams } from "react-router";

/** A page of 2,000 elements that is drawn anew for each route, for the benchmark. */
function Catalogue() {
  const page = Number(useParams().page);
  const rows = Array.from({ length: 400 }, (_, row) =>
    h(
      "li",
      { key: row },
      h("a", { href: `/items/${page}-${row}` }, `Item ${page}-${row}`),
      h("span", null, ` costs ${row + page}`),
      h("small", null, " in stock "),
      h("button", null, "Add"),
    ),
  );
  return h(
    "main",
    { key: page },
    h(Link, { to: `/${page + 1}` }, "Next page"),
    h("h1", null, `Page ${page}`),
    h("ul", null, rows),
  );
}

const router = createBrowserRouter([{ path: "/:page", Component: Catalogue }]);
createRoot(document.querySelector("#app")).render(h(RouterProvider, { router }));
