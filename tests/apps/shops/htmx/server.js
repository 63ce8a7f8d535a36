import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import { render } from "./pages.js";

const { values } = parseArgs({ options: { htmx: { type: "string" }, port: { type: "string" } } });
const library = "/node_modules/htmx.org/dist/htmx.js";
const scripts = {
  [library]: new URL(import.meta.resolve(`htmx-${values.htmx}/dist/htmx.js`)),
  "/app.js": new URL("app.js", import.meta.url),
};
// htmx 4 passes an attribute down to children only when asked to.
const boost = values.htmx === "2" ? 'hx-boost="true"' : 'hx-boost:inherited="true"';

createServer(async (request, response) => {
  const url = new URL(request.url, "http://localhost");
  const send = (type, body) => response.writeHead(200, { "content-type": `${type}; charset=utf-8` }).end(body);
  const redirect = (location) => response.writeHead(303, { location }).end();

  if (url.pathname in scripts) return send("text/javascript", await readFile(scripts[url.pathname]));
  if (url.pathname === "/surprise.json") return send("application/json", '{ "id": 2 }');
  if (url.pathname === "/contact" && request.method === "POST") return redirect("/thanks");
  if (url.pathname === "/moved") return setTimeout(800).then(() => redirect("/products"));
  if (url.pathname === "/slow") await setTimeout(1500);
  const html = render(url, { library, boost });
  return html ? send("text/html", html) : response.writeHead(404).end();
}).listen(Number(values.port), "127.0.0.1");
