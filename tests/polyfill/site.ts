import { readFileSync } from "node:fs";
import { serve } from "../../node/serve.ts";
import { removeNativeApi } from "../../scripts/wpt/harness.ts";
import { installTracer } from "./tracer.ts";

const BODY = `
<a id="link" href="/linked?x=1">link</a> <a id="fragment" href="#target">fragment</a>
<form id="form" action="/sent"><input id="field" name="q" value="a b"><button id="send" name="via" value="button">Send</button></form>
<div style="height: 2000px"></div><p id="target">target</p><div style="height: 3000px"></div>`;

/** The built polyfill, on a page that has been made to lack the browser's own API. */
export const polyfill = () => `${removeNativeApi}\n${readFileSync("dist/polyfill.js", "utf8")}`;

/** Makes Chromium's API like Safari's, which ignores `precommitHandler` and has a transition with fewer members. */
export const removeLaterParts = `{
  delete window.NavigationPrecommitController;
  delete NavigationTransition.prototype.committed;
  delete NavigationTransition.prototype.to;
  const { intercept } = NavigateEvent.prototype;
  NavigateEvent.prototype.intercept = function ({ precommitHandler, ...known } = {}) {
    return intercept.call(this, known);
  };
}`;

/** The built polyfill, on a page whose own API has been made to lack those parts. */
export const polyfillOverPartial = () => removeLaterParts + readFileSync("dist/polyfill.js", "utf8");

/**
 * Serves one page at every path, with `prelude` as its first script and the tracer as its second. `/bare…` has no
 * prelude, and `/empty` answers 204. A page shows what was posted to it in `window.posted`. `elsewhere` is the same site
 * on another origin. `requests` lists what pages asked for, and `redirects` maps a path to where it now leads. `head` is
 * markup for every page's head. `/latin…` is in windows-1252, and `/held…` answers once `release` is called.
 */
export async function serveSite(prelude) {
  const requests = [];
  const redirects = new Map();
  const site = { requests, redirects, head: "", release() {} };
  const server = await serve(async (request, response) => {
    const { url, method } = request;
    const scripts = { "/prelude.js": prelude, "/tracer.js": `(${installTracer.toString()})()`, "/favicon.ico": "" };
    if (url in scripts) return response.writeHead(200, { "content-type": "text/javascript" }).end(scripts[url]);
    let posted = "";
    for await (const chunk of request) posted += chunk;
    requests.push(`${method} ${url} ${posted.replace(/-{4,}\S+/g, "--")}`.trim());
    const location = url.startsWith("/redirect") ? "/arrived" : redirects.get(url);
    if (location) return response.writeHead(302, { location }).end();
    if (url.startsWith("/empty")) return response.writeHead(204).end();
    if (url.startsWith("/held")) await new Promise((resolve) => (site.release = resolve));
    const head = url.startsWith("/bare") ? "" : `<script src="/prelude.js"></script><script src="/tracer.js"></script>`;
    const caching = url.startsWith("/private") ? { "cache-control": "no-store" } : {};
    const charset = url.startsWith("/latin") ? "windows-1252" : "utf-8";
    response.writeHead(200, { "content-type": `text/html; charset=${charset}`, ...caching });
    response.end(`<!doctype html>${head}${site.head}<script>posted = ${JSON.stringify(posted)}</script>${BODY}`);
  });
  return Object.assign(site, server, { elsewhere: `http://127.0.0.1:${server.port}` });
}
