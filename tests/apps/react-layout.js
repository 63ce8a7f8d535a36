import { createElement as h, useState } from "react";

/** The parts that the two React apps share. `link(to, text, replace)` makes the router's own link. */
export const layout = (link, outlet) =>
  h(
    "div",
    null,
    h(
      "nav",
      null,
      link("/", "Home"),
      " ",
      link("/products", "Products"),
      " ",
      link("/about", "About"),
      " ",
      link("/account", "Account"),
      " ",
      link("/search", "Search"),
      " ",
      link("/edit", "Edit"),
    ),
    outlet,
  );

export const page = (title, ...children) => h("main", null, h("h1", null, title), ...children);

export const products = (link, sort) =>
  page(
    sort ? `Products by ${sort}` : "Products",
    link("/products/1", "Item 1"),
    " ",
    link("/products/2", "Item 2"),
    " ",
    link("/products?sort=price", "Sort by price", true),
  );

export function SearchForm({ onSearch }) {
  function submitSearch(event) {
    event.preventDefault();
    onSearch(new FormData(event.currentTarget).get("q"));
  }
  return h(
    "form",
    { onSubmit: submitSearch },
    h("label", null, "Query", h("input", { name: "q" })),
    h("button", null, "Find"),
  );
}

/** `useGuard(dirty)` gives `{ leave, stay }` while the router holds a navigation back. */
export function Editor({ useGuard }) {
  const [dirty, setDirty] = useState(false);
  const blocked = useGuard(dirty);
  return page(
    "Edit",
    h("label", null, "Unsaved", h("input", { type: "checkbox", onChange: (event) => setDirty(event.target.checked) })),
    blocked &&
      h("p", null, h("button", { onClick: blocked.leave }, "Leave"), h("button", { onClick: blocked.stay }, "Stay")),
  );
}
