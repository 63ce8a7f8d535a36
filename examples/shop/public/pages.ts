/** What the shop keeps in a history entry. */
export interface ShopState {
  compared?: Set<string>;
  changedAt?: Date;
}

export interface Visit {
  url: URL;
  state: ShopState | undefined;
  signal?: AbortSignal;
}

const products = [
  { id: "compass", name: "Brass compass", price: 48 },
  { id: "lantern", name: "Storm lantern", price: 32 },
  { id: "sextant", name: "Pocket sextant", price: 120 },
];

const escape = (text: string | null): string => (text ?? "").replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

function wait(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    setTimeout(resolve, ms);
    signal?.addEventListener("abort", () => reject(signal.reason));
  });
}

function productList({ url, state }: Visit): string {
  const sorted = url.searchParams.get("sort") === "price";
  const items = (sorted ? products.toSorted((a, b) => a.price - b.price) : products).map(
    ({ id, name, price }) => `<li><a href="/products/${id}">${name}</a>, €${price}
      <button data-compare="${id}">${state?.compared?.has(id) ? "Comparing" : "Compare"} ${id}</button></li>`,
  );
  return `<h1>${sorted ? "Products by price" : "Products"}</h1><ul>${items.join("")}</ul>
    <button data-replace="/products${sorted ? "" : "?sort=price"}">Sort by ${sorted ? "name" : "price"}</button>`;
}

function productPage({ url }: Visit): string {
  const product = products.find(({ id }) => url.pathname === `/products/${id}`);
  if (!product) return "<h1>Not found</h1>";
  return `<h1>${product.name}</h1><p>€${product.price}</p><button data-back>Go back</button>`;
}

const pages: Record<string, (visit: Visit) => string | Promise<string>> = {
  "/": () => `<h1>Home</h1>
    <p>Click around, and watch the <b>Navigation</b> tab in DevTools. Then try Go to, Roll back and Replay there.</p>
    <ul>
      <li><b>Products</b> pushes, replaces when you sort, and keeps a Set in its entry's state.</li>
      <li><b>Slow page</b> stays pending for a while. <b>Failing page</b> rejects, and rolls itself back.</li>
      <li><b>Account</b> redirects to a login, and has a bug behind it. <b>Contact</b> posts a form.</li>
      <li><b>Bugs</b> has a page for each history bug that Navscope can name.</li>
    </ul>`,
  "/products": productList,
  async "/reports"({ signal }) {
    await wait(1500, signal);
    return "<h1>Tide reports</h1><p>That took a second and a half.</p>";
  },
  async "/offers"({ signal }) {
    await wait(100, signal);
    throw new Error("The offers service is down");
  },
  "/account": () => `<h1>Account</h1><p>Signed in as ${escape(sessionStorage.getItem("user"))}.</p>
    <button data-push="/account">Refresh my orders</button>`,
  "/login": () => `<h1>Log in</h1>
    <form method="post" action="/account">
      <label>User <input name="user" required /></label>
      <label>Password (any will do) <input name="password" type="password" /></label>
      <button>Log in</button>
    </form>`,
  "/contact": () => `<h1>Contact</h1>
    <form method="post" action="/thanks">
      <label>Message <textarea name="message"></textarea></label>
      <button>Send</button>
    </form>`,
  "/thanks": () => "<h1>Thank you</h1><p>Nothing was really sent.</p>",
};

export async function renderPage(visit: Visit): Promise<string> {
  return (pages[visit.url.pathname] ?? productPage)(visit);
}
