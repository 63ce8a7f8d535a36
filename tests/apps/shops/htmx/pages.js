const escape = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

const DIALOG = `<div role="dialog" aria-label="Filters"><button id="close">Close</button></div>`;

/** The title and content of each page, given its query. */
const pages = {
  "/": () => [
    "Home",
    `<button id="report">Slow report</button>
    <button id="later">In a moment</button>
    <button id="surprise">Surprise me</button>
    <a href="/moved">Old catalogue</a>`,
  ],
  "/products": ({ sort, filters }) => [
    sort === "price" ? "Products by price" : "Products",
    `<a href="/products/1">Item 1</a>
    <a href="/products/2">Item 2</a>
    <button id="item">Open item 3</button>
    <button id="sort">Sort by price</button>
    <button id="filters">Filters</button>
    ${filters === "open" ? DIALOG : ""}`,
  ],
  "/search": ({ q }) => [
    q ? `Results for ${q}` : "Search",
    `<form id="search" hx-boost="false"><label>Query <input name="q" value="${escape(q ?? "")}"></label><button>Find</button></form>`,
  ],
  "/contact": () => [
    "Contact",
    `<form method="post" action="/contact"><label>Message <input name="message"></label><button>Send</button></form>`,
  ],
  "/offers": () => ["Offers", `<button id="offers">Show offers</button>`],
  "/slow": () => ["Slow report"],
  "/account": () => ["Account"],
  "/login": () => ["Log in"],
  "/thanks": () => ["Thanks"],
  "/edit": () => ["Edit"],
  "/orders": () => ["Orders"],
};

export function render({ pathname, searchParams }, { library, boost }) {
  const id = /^\/products\/(\d+)$/.exec(pathname)?.[1];
  const page = id ? [`Item ${id}`] : pages[pathname]?.(Object.fromEntries(searchParams));
  if (!page) return undefined;
  const [title, content = ""] = page;
  return `<!doctype html>
<html lang="en">
  <head>
    <title>${escape(title)}</title>
    <link rel="icon" href="data:,">
    <script src="${library}"></script>
    <script src="/app.js"></script>
  </head>
  <body ${boost}>
    <nav>
      <a href="/">Home</a>
      <a href="/products">Products</a>
      <a href="/search">Search</a>
      <a href="/account">Account</a>
      <a href="/contact">Contact</a>
      <a href="/edit">Edit</a>
      <a href="/offers">Offers</a>
      <a href="/orders">Orders</a>
    </nav>
    <main><h1>${escape(title)}</h1>${content}</main>
  </body>
</html>`;
}
