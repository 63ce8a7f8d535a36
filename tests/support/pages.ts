import { serve } from "../../node/serve.ts";

/**
 * Serves `{ "/path": html }`, where a page can also be `{ html, headers, status }` and "*" stands for every other
 * path. `otherOrigin` is the same server as another site, and `site(name)` as one that is not local: the
 * extension's test browsers resolve shop.example, pay.example and ads.example to loopback.
 */
export async function servePages(pages = {}) {
  const server = await serve((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const page = pages[pathname] ?? pages["*"] ?? `<h1>${pathname}</h1>`;
    const { html = "", headers, status = 200 } = typeof page === "string" ? { html: page } : page;
    const script = pathname.endsWith(".js");
    response.writeHead(status, { "content-type": `text/${script ? "javascript" : "html"}; charset=utf-8`, ...headers });
    response.end(script || pathname.endsWith(".map") ? html : `<!doctype html>${html}`);
  });
  return {
    ...server,
    otherOrigin: `http://127.0.0.1:${server.port}`,
    site: (name) => `http://${name}.example:${server.port}`,
  };
}
