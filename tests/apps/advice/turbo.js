import { LINKS } from "./shared.js";

const beforeCache = (code) =>
  `<script>document.addEventListener("turbo:before-cache", () => ${code}, { once: true })</script>`;
/** Outside the body, which is all that Turbo swaps. */
const ZOOM = `document.documentElement.insertAdjacentHTML('beforeend', '<dialog id=cover>A closer look</dialog>'); cover.showModal()`;

function contentOf({ pathname, searchParams }, way) {
  const action = `data-turbo-action="${way ? "replace" : "advance"}"`;
  switch (pathname) {
    case "/": {
      const frame = `<turbo-frame id=part ${way ? 'data-turbo-action="advance"' : ""}>`;
      return `${frame}<h1>Home</h1><a href="/about">In place</a></turbo-frame>`;
    }
    case "/about":
      return "<turbo-frame id=part><h1>About</h1><p>Since 1870<p>By the harbour</turbo-frame>";
    case "/login":
      return "<h1>Members only</h1>";
    case "/order": {
      const note = `<p id=note hidden ${way.includes("temporary") ? "data-turbo-temporary" : ""} role=status>Sending…</p>`;
      const undo = way.includes("before-cache") ? beforeCache("(note.hidden = true)") : "";
      return `<h1>Checkout</h1><button onclick="note.hidden = false; Turbo.visit('/about')">Order</button>${note}${undo}`;
    }
    case "/gallery":
      return `<h1>Gallery</h1><button onclick="${ZOOM}">Zoom</button>${way ? beforeCache("cover.remove()") : ""}`;
    case "/search":
      return `<h1>Search</h1><form ${action} data-turbo-frame=found oninput="this.requestSubmit()"><input aria-label=Words name=q></form>
        <form ${action} data-turbo-frame=found><button name=q value=tea>Find tea</button></form><turbo-frame id=found>${searchParams.get("q") ?? ""}</turbo-frame>`;
    case "/account":
      return `<h1>Account</h1><script>setTimeout(() => Turbo.visit("/login", { action: "${way ? "replace" : "advance"}" }), 50)</script>`;
    default:
      return "";
  }
}

export function answer({ url, way }) {
  const links = Object.entries({ ...LINKS, "/order": "The checkout", "/": "The start" }).map(
    ([to, text]) => `<a href="${to}">${text}</a>`,
  );
  const head = `<title>App</title><meta name="turbo-prefetch" content="false"><script src="/library.js"></script>`;
  return [`<!doctype html><head>${head}</head><body><nav>${links.join(" ")}</nav><main>${contentOf(url, way)}</main>`];
}
