import { text } from "node:stream/consumers";
import { serve } from "../../node/serve.ts";

export const DUPLICATE = `<button onclick="history.pushState(null, '', location.href)">Refresh</button>`;

export const script = (html) => ({ headers: { "content-type": "text/javascript" }, html });
export const redirect = (location, headers) => ({ status: 302, headers: { location, ...headers } });

/** `answer(request, body)` gives HTML, or `{ status, headers, html }`. `seen` gets each request as "GET /path". */
export const watching = (answer, seen) => async (request, response) => {
  if (request.url === "/favicon.ico") return void response.writeHead(204).end();
  seen.push(`${request.method} ${request.url}`);
  const given = (await answer(request, await text(request).catch(() => ""))) ?? `<h1>${request.url}</h1>`;
  const { status = 200, headers, html = "" } = typeof given === "string" ? { html: given } : given;
  response
    .writeHead(status, { "content-type": "text/html; charset=utf-8", ...headers })
    .end(headers?.["content-type"] ? html : `<!doctype html>${html}`);
};

export async function serveWatched(answer, port = 0) {
  const seen = [];
  return { ...(await serve(watching(answer, seen), port)), seen };
}
