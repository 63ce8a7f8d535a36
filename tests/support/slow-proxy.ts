import { once } from "node:events";
import { createServer, request } from "node:http";
import { connect } from "node:net";

/**
 * Stands before a server, and holds each request back by `proxy.delay` ms. A script or a style that it has served
 * before passes at once: a dev server has hundreds, which a browser asks about again at each load.
 */
export async function serveSlowly(origin) {
  const { hostname, port } = new URL(origin);
  const served = new Set();
  const sockets = new Set();
  const proxy = { delay: 0 };
  const server = createServer((incoming, outgoing) => {
    const { url, method, headers } = incoming;
    const isCode = /script|style/.test(headers["sec-fetch-dest"] ?? "");
    const wait = isCode && served.has(url) ? 0 : proxy.delay;
    served.add(url);
    setTimeout(() => {
      const passed = request({ hostname, port, path: url, method, headers }, (response) => {
        outgoing.writeHead(response.statusCode, response.headers);
        response.pipe(outgoing);
      });
      incoming.pipe(passed.on("error", () => outgoing.destroy()));
    }, wait);
  });
  server.on("upgrade", ({ method, url, headers }, socket) => {
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${String(value)}\r\n`);
    const upstream = connect(Number(port), hostname);
    upstream.write(`${method} ${url} HTTP/1.1\r\n${lines.join("")}\r\n`);
    for (const end of [socket, upstream]) sockets.add(end.on("error", () => {}));
    socket.pipe(upstream).pipe(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return Object.assign(proxy, {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      for (const socket of sockets) socket.destroy();
      server.close().closeAllConnections();
    },
  });
}
