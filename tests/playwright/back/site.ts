import { serve } from "../../../node/serve.ts";

/** A small app on the History API. Each page under /bug has one fault. */
const APP = `const main = document.querySelector("main");
const link = (to) => '<a href="' + to + '">Open ' + to + "</a> ";
const page = (title, ...lines) => "<h1>" + title + "</h1>" + lines.map((line) => "<p>" + line + "</p>").join("");
const read = (path, options) => fetch("/api" + path, options).then((answer) => (answer.ok ? answer.json() : Promise.reject(new Error("No " + path))));
const pages = {
  "/": () => page("Home", "Welcome", ["/about", "/items/1", "/items/2", "/basket", "/rates", "/search", "/slow", "/bug/deaf", "/bug/deep"].map(link).join("")),
  "/about": () => page("About", "Since 1999", link("/") + link("/bug/deaf")),
  "/items/1": async () => page((await read("/items/1")).name, "In stock", link("/about")),
  "/items/2": async () => page((await read("/items/2")).name, "In stock", link("/about")),
  "/rates": async () => page("Rates", (await read("/rates")).name, link("/about")),
  "/search": async () => page("Search", (await read("/search", { method: "POST" })).name, link("/about")),
  "/slow": () => new Promise((done) => setTimeout(() => done(page("Slow", "At last", link("/about"))), 100)),
  "/basket": async () => page("Basket", (await read("/basket")).name, '<label>Voucher <input></label>', link("/till")),
  "/till": () => page("Till", "Nearly there", "<button>Send the order</button>"),
  "/thanks": () => page("Thanks", "It is on its way"),
  "/bug/deaf": () => page("Deaf", "This page stays", "whatever the URL"),
  "/bug/deep": () => page("Deep", "The server has no such page"),
};
async function draw() {
  const path = location.pathname;
  const html = await Promise.resolve().then(pages[path]).catch((error) => (console.error(error), page("Something went wrong")));
  if (path === location.pathname) main.innerHTML = html;
}
function go(to) {
  history.pushState(null, "", to);
  draw();
}
onclick = (event) => {
  if (event.target.href) (event.preventDefault(), go(event.target.href));
  if (event.target.matches("button")) read("/orders", { method: "POST" }).then(() => go("/thanks"));
};
addEventListener("popstate", () => {
  if (sessionStorage.fixed || !main.textContent.startsWith("Deaf")) draw();
});
draw();`;

/** It sends what no route of Playwright's sees, and one POST long after it has loaded. */
const BUSY = `<!doctype html><h1>Busy</h1><script>
  const post = { method: "POST", keepalive: true };
  onpagehide = () => (navigator.sendBeacon("/sent/beacon"), fetch("/sent/keepalive", post));
  window.fetchLater?.("/sent/later", { method: "POST" });
  new SharedWorker("/shared.js", { name: String(Math.random()) });
  setTimeout(() => (fetch("/sent/timer", post), (document.title = "Sent")), 3000);
</script>`;

/** Serves that app, and a few pages of the server's own under /plain. `requests` has each request as `GET /path`. */
export async function startSite() {
  const requests = [];
  const gone = new Set();
  const server = await serve((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const { method } = request;
    requests.push(`${method} ${pathname}`);
    const send = (body, type = "text/html", status = 200) =>
      response.writeHead(status, { "content-type": type, "cache-control": "no-store" }).end(body);
    const json = (name, status) => send(JSON.stringify({ name }), "application/json", status);
    if (method === "DELETE") gone.add(pathname);
    if (pathname === "/api/orders") gone.add("basket");
    if (pathname === "/app.js") return send(APP, "text/javascript");
    if (pathname === "/api/basket") return json(gone.has("basket") ? "There is nothing in it" : "Two lamps");
    if (pathname === "/api/rates") return json("Only a mock has these", 500);
    if (pathname.startsWith("/api/"))
      return json(`The ${pathname}`, gone.has(pathname) && method === "GET" ? 404 : 200);
    if (pathname === "/plain/once" && gone.has(pathname) && method === "GET")
      return response.writeHead(302, { location: "/plain/logout" }).end();
    if (pathname === "/shared.js")
      return send('onconnect = () => fetch("/sent/worker", { method: "POST" })', "text/javascript");
    if (pathname === "/busy") return send(BUSY);
    if (pathname.startsWith("/plain/")) {
      const form = '<form method="post" action="/plain/sent"><button>Send</button></form>';
      return send(`<!doctype html><h1>${pathname}</h1>${form}<a href="/plain/next">Next</a>`);
    }
    if (pathname === "/bug/deep") return send("<!doctype html><h1>Not found</h1>", "text/html", 404);
    send('<!doctype html><title>App</title><main></main><script src="/app.js"></script>');
  });
  return { ...server, requests };
}
