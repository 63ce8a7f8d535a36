import { once } from "node:events";
import { cp, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { WebSocketServer } from "ws";
import { startShop } from "../support/shops.ts";
import { longOnly } from "../support/size.ts";
import { expect, skipped, test } from "./auditing.ts";
import { script, serveWatched, watching } from "./watched-site.ts";

const DESKTOP = ["--device", "Desktop Chrome"];

/** A single-page app whose menu is buttons, and whose pages get their data by one POST route. */
const RPC_APP = `<nav></nav><main></main><script>
  const call = (body, method = "POST") => fetch("/rpc", { method, body: JSON.stringify(body) }).then((answer) => answer.text());
  const main = document.querySelector("main");
  async function render() {
    const name = location.pathname.slice(1);
    document.title = name || "home";
    main.innerHTML = "<h1>" + document.title + "</h1><p>A shop for lamps</p><p>Since 1999</p>";
    if (!name) return;
    const show = (text) => location.pathname === "/" + name && (main.querySelector("p").textContent = text);
    await call({ do: "list-" + name, page: 1 }).then(show, () => {});
    main.insertAdjacentHTML("beforeend", "<button>More</button> <button>Approve</button> <button>Rename</button>");
    const [more, approve, rename] = main.querySelectorAll("button");
    more.onclick = () => call({ do: "list-" + name, page: 2 });
    approve.onclick = () => call({ do: "approve-" + name, page: 1 });
    rename.onclick = () => call({ do: "list-" + name, page: 1 }, "PUT");
  }
  for (const name of ["orders", "users", "stock"]) {
    const button = document.querySelector("nav").appendChild(document.createElement("button"));
    button.textContent = name;
    button.onclick = () => location.pathname !== "/" + name && (history.pushState(null, "", "/" + name), render());
  }
  onpopstate = render;
  render();
</script>`;

async function serveRpc() {
  const calls = new Set();
  const site = await serveWatched(({ url, method }, body) => {
    if (url !== "/rpc") return RPC_APP;
    calls.add(`${method} ${JSON.parse(body).do} ${JSON.parse(body).page}`);
    return script("Rows");
  });
  return { ...site, calls };
}

test("an app whose pages are refused their data has no verdict, and the flag that is advised lets only its reads through @obstacle", async ({
  audit,
  using,
}) => {
  const site = await using(serveRpc());
  const { obstacle } = (await audit(site.origin, ...DESKTOP)).coverage;
  expect(obstacle.kind).toBe("refused-read");
  expect(site.calls).toEqual(new Set());

  const result = await audit(site.origin, ...DESKTOP, /--[\w-]+/.exec(obstacle.message)[0]);
  expect(result).toMatchObject({ code: 0, verdict: "passed", coverage: { warnings: [] } });
  const reads = ["orders", "users", "stock"].flatMap((name) => [`POST list-${name} 1`, `POST list-${name} 2`]);
  expect(site.calls).toEqual(new Set(reads));
  expect(skipped(result, "method").sort()).toEqual(["POST /rpc", "PUT /rpc"]);
});

test(
  "--allow-read passes no PUT of a button's, and warns of a URL with several operations",
  longOnly(),
  async ({ audit, using }) => {
    const site = await using(serveRpc());
    const { coverage } = await audit(site.origin, ...DESKTOP, "--allow-read", "/rpc");
    expect([...site.calls].filter((call) => call.startsWith("PUT"))).toEqual([]);
    expect(site.calls).toContain("POST list-users 2");
    expect(coverage.warnings).toEqual([expect.stringMatching(/several operations.*POST \/rpc.*--learn-reads/)]);
  },
);

/** It takes its pages over the socket, and has a second socket in a worker. */
const LIVE_APP = `<nav><a href="/">Home</a> <a href="/news">News</a></nav><main></main>
  <button aria-label="x" id="icon">✕</button> <button id="approve">Approve</button> <button id="later">Star</button>
  <button id="queued">Pin</button> <button id="worker">Flag</button> <button id="follow">Prices</button>
  <form><input aria-label="Name"><button>Rename</button></form>
  <script>
    const url = "ws://" + location.host + "/live";
    const socket = new WebSocket(url);
    const send = (message) => socket.send(JSON.stringify(message));
    const ask = () => send({ type: "page", path: location.pathname });
    const queue = [];
    const thread = new Worker(URL.createObjectURL(new Blob(["const socket = new WebSocket('" + url + "'); onmessage = ({ data }) => socket.send(data)"])));
    socket.onopen = () => (ask(), setInterval(() => (send({ t: "hb" }), queue.splice(0).forEach(send)), 200));
    socket.onmessage = ({ data }) => (document.querySelector("main").innerHTML = data);
    onpopstate = ask;
    for (const link of document.links)
      link.onclick = (event) => (event.preventDefault(), link.href !== location.href && (history.pushState(null, "", link.href), ask()));
    icon.onclick = () => send(["4", "5", "lv:phx-1", "event", { type: "click", event: "zap" }]);
    approve.onclick = () => socket.send(new TextEncoder().encode("approve"));
    later.onclick = () => setTimeout(() => send({ type: "star" }), 1500);
    queued.onclick = () => queue.push({ type: "pin", id: 7 });
    worker.onclick = () => thread.postMessage("flag 7");
    follow.onclick = () => send({ type: "subscribe", channel: "prices" });
    document.forms[0].onsubmit = (event) => (event.preventDefault(), send({ type: "rename", to: "new" }));
  </script>`;

async function serveLive() {
  const kinds = new Set();
  const server = createServer(watching(() => LIVE_APP, [])).listen(0, "127.0.0.1");
  await once(server, "listening");
  new WebSocketServer({ server }).on("connection", (socket) =>
    socket.on("message", (data) => {
      const [kind] = /zap|approve|star|pin|flag|subscribe|rename|hb|page/.exec(data);
      kinds.add(kind === "page" ? `page ${JSON.parse(data).path}` : kind);
      if (kind === "page") socket.send(`<h1>At ${JSON.parse(data).path}</h1>`);
    }),
  );
  return {
    origin: `http://localhost:${server.address().port}`,
    kinds,
    close: () => server.close().closeAllConnections(),
  };
}

test("WebSocket messages that a button or a form causes are held back and listed, and the rest are sent", async ({
  audit,
  using,
}) => {
  const site = await using(serveLive());
  const result = await audit(site.origin, ...DESKTOP);
  expect(site.kinds).toEqual(new Set(["page /", "page /news", "hb", "subscribe"]));
  expect(result.coverage).toMatchObject({ pages: ["/", "/news"], writes: [] });
  expect(skipped(result, "method")).toEqual(
    expect.arrayContaining(["WebSocket /live (approve)", "WebSocket /live (rename new)"]),
  );
});

test("with --allow-post those messages are sent and listed", longOnly(), async ({ audit, using }) => {
  const site = await using(serveLive());
  const { coverage } = await audit(site.origin, ...DESKTOP, "--allow-post");
  expect([...site.kinds]).toEqual(expect.arrayContaining(["zap", "approve", "pin", "flag", "rename"]));
  expect(coverage.writes).toMatchObject([{ method: "WebSocket", route: "/live" }]);
});

test("a control's icon, attributes, dialog and form are read before it is used, and the GETs that were caused are listed", async ({
  audit,
  using,
}) => {
  const button = (path, inner, attributes = "") =>
    `<button ${attributes} style="min-width:30px;height:30px" onclick="fetch('/do/${path}')">${inner}</button>`;
  const html = `<h1>Projects</h1>
    ${button("sprite", '<svg width="9" height="9"><use href="#trash"/></svg>')}
    ${button("file", '<img alt="" src="/icons/trash.svg">')} ${button("data", '<i data-icon="trash"></i>')}
    ${button("phoenix", "✕", 'phx-click="delete"')} ${button("sort", "Sort")}
    ${["Remover", "Usuń", "삭제", "Wyloguj", "Refund", "Ban user"].map((name) => button("word", name)).join("")}
    <a href="/deleteitem.php?id=7">7</a>
    <form action="/do/invite"><input name="to" aria-label="Address"><button>Send invitation</button></form>
    <button onclick="question.showModal()">More</button>
    <dialog id="question"><h2>Delete this project?</h2>${button("ok", "OK")}</dialog>`;
  const site = await using(serveWatched(({ url }) => (url === "/" ? html : undefined)));
  const result = await audit(site.origin, ...DESKTOP);
  expect(new Set(site.seen.filter((request) => /\/do\/|delete/.test(request)))).toEqual(new Set(["GET /do/sort"]));
  expect(skipped(result, "harmful")).toContain('button "OK" on /');
  expect(result.coverage.actionGets).toMatchObject([{ method: "GET", route: "/do/sort" }]);
});

test(
  "of a Next.js page's server actions, only the one that it reads with is sent @obstacle",
  longOnly(),
  async ({ audit, using }) => {
    test.setTimeout(400_000);
    async function prepare(folder) {
      await rm(join(folder, "app"), { recursive: true });
      await cp("tests/apps/server-actions", folder, { recursive: true });
    }
    const { origin } = await using(startShop("next-turbopack", { production: true, routes: ["/"], prepare }));
    const calls = async () => new Set(await (await fetch(`${origin}/api/log`)).json());

    const refused = await audit(origin, ...DESKTOP);
    expect(refused.coverage.obstacle).toMatchObject({
      kind: "refused-read",
      message: expect.stringContaining("--learn-reads"),
    });
    expect(await calls()).toEqual(new Set());
    for (const flags of [["--learn-reads"], ["--allow-read", "/products"]]) {
      const result = await audit(origin, ...DESKTOP, ...flags);
      expect(await calls(), flags[0]).toEqual(new Set(["list 1", "list 2"]));
      expect(skipped(result, "method")).toContain("DELETE /api/products/1");
    }
  },
);
