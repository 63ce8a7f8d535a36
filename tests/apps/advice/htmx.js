import { LINKS } from "./shared.js";

const LOCK = `<button hx-get="/about" hx-push-url="true" onclick="this.disabled = true">Order</button>`;
const UNLOCK = `<script>document.addEventListener("htmx:beforeHistorySave", () => document.querySelectorAll("button").forEach((one) => (one.disabled = false)))</script>`;

/** What a path has in its `main`, and the headers to send with it. */
function contentOf({ pathname, searchParams }, way) {
  const write = way ? "hx-replace-url" : "hx-push-url";
  const ajax = (url) => `htmx.ajax('GET', '${url}', { target: 'main', replace: '${url}' })`;
  switch (pathname) {
    case "/":
      return [`<h1>Home</h1><a href="/about" hx-get="/about" hx-push-url="${Boolean(way)}">In place</a>`];
    case "/about":
      return ["<h1>About</h1><p>Since 1870<p>By the harbour"];
    case "/login":
      return ["<h1>Members only</h1>", way.includes("header") && { "hx-replace-url": "/login" }];
    case "/order":
      return [
        `<h1 ${way.includes("hx-history") ? 'hx-history="false"' : ""}>Checkout</h1>${LOCK}${way.includes("htmx:") ? UNLOCK : ""}`,
      ];
    case "/list": {
      const keeps = way ? `hx-get="/list" hx-replace-url="true"` : "";
      return [
        `<h1>List</h1><label><input type=checkbox name=stock ${keeps} ${searchParams.has("stock") ? "checked" : ""}>In stock</label>`,
      ];
    }
    case "/search": {
      const find = way.includes("ajax")
        ? `onclick="${ajax("/search?q=tea")}"`
        : `hx-get="/search?q=tea" ${write}="true"`;
      return [
        `<h1>Search</h1><input aria-label=Words name=q hx-get="/search" hx-trigger=input hx-swap=none ${write}="true"><button ${find}>Find tea</button>`,
      ];
    }
    case "/account":
      if (way.includes("ajax")) return [`<script>setTimeout(() => ${ajax("/login")})</script>`];
      return [`<h1>Account</h1><p hx-get="/login" hx-trigger=load ${way.includes("header") ? "" : `${write}="true"`}>`];
    default:
      return [""];
  }
}

/** `/tea` is only ever a fragment, and `/gallery` one that the browser may keep. */
export function answer({ url, headers, way }) {
  const isPart = headers["hx-request"] && !headers["hx-history-restore-request"];
  const [content, more] = contentOf(url, way);
  const links = Object.entries({ ...LINKS, "/order": "The checkout", "/": "The start" }).map(
    ([to, text]) => `<a href="${to}" hx-get="${to}" hx-push-url="true">${text}</a>`,
  );
  const whole = (main) =>
    `<!doctype html><title>App</title><script src="/library.js"></script><body hx-target="main" hx-target:inherited="main"><nav>${links.join(" ")} <a href="/about">Load anew</a></nav><main>${main}</main>`;
  if (url.pathname === "/tea") return [isPart || !way ? "<h1>Tea</h1>" : whole("<h1>Tea</h1>")];
  if (url.pathname !== "/gallery") return [isPart ? content : whole(content), { "cache-control": "no-store", ...more }];
  const cached = { "cache-control": "max-age=600", ...(way && { vary: "HX-Request" }) };
  return [isPart ? "<h1>Gallery</h1>" : whole("<h1>Gallery</h1>"), cached];
}
