import { existsSync, readFileSync, statSync } from "node:fs";
import type { RequestListener, ServerResponse } from "node:http";
import { basename, extname, join } from "node:path";
import { serve, type Server } from "../../node/serve.ts";
import { reporter, testDriver, testHarness } from "./harness.ts";

const HOST = "wpt.localhost";
const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".mjs": "text/javascript" };

/** https://web-platform-tests.org/writing-tests/server-pipes.html#sub */
function substitute(text: string, url: URL, ports: number[]): string {
  return text.replace(
    /\{\{(\w+)(?:\[([^\]]*)\])?(?:\[([^\]]*)\])?\}\}/g,
    (_all, name: string, first = "", second = "") => {
      if (name === "ports") return String(ports[Number(second)] ?? ports[0]);
      if (name === "GET") return url.searchParams.get(first) ?? "";
      if (name === "hosts") return [second, first ? `${first}.localhost` : HOST].filter(Boolean).join(".");
      return name === "domains" && first ? `${first}.${HOST}` : HOST;
    },
  );
}

/** What the suite's Python handlers do. They remember things by the `id` in the query. */
function pythonHandlers(): Record<string, (url: URL, method: string, response: ServerResponse) => void> {
  const stash = new Map<string | null, string | null>();
  const page = (response: ServerResponse): void => {
    response.writeHead(200, { "content-type": "text/html", "cache-control": "no-store" }).end("initial page");
  };
  return {
    "slow-no-store.py": (_url, _method, response) => void setTimeout(page, 100, response),
    "204-205-download-on-second-visit.py"({ searchParams }, method, response) {
      const id = searchParams.get("id");
      const action = stash.get(id);
      if (method === "POST") {
        stash.set(id, searchParams.get("action"));
        response.writeHead(204).end();
      } else if (action === "download") response.writeHead(200, { "content-disposition": "attachment" }).end("file");
      else if (action) response.writeHead(Number(action)).end();
      else page(response);
    },
  };
}

/** Serves a WPT checkout on two ports. `prelude` becomes the first script of every page. */
export async function serveWpt(root: string, prelude: string): Promise<Pick<Server, "origin" | "close">> {
  const handlers = pythonHandlers();
  const replaced: Record<string, string> = {
    "/resources/testharness.js": testHarness(),
    "/resources/testharnessreport.js": reporter,
    "/resources/testdriver.js": testDriver,
    "/resources/testdriver-actions.js": "",
    "/prelude.js": prelude,
  };
  const listener: RequestListener = (request, response) => {
    const url = new URL(request.url ?? "/", `http://${HOST}`);
    const path = join(root, url.pathname);
    const handler = handlers[basename(path)];
    if (handler) return handler(url, request.method ?? "GET", response);

    const type = TYPES[extname(path)] ?? "text/plain";
    const isFile = existsSync(path) && statSync(path).isFile();
    let body = replaced[url.pathname] ?? (isFile ? readFileSync(path, "utf8") : undefined);
    if (body === undefined) return void response.writeHead(404, { "content-type": "text/html" }).end("Not found");
    if (path.includes(".sub.")) body = substitute(body, url, [first.port, second.port]);
    if (type === "text/html" && prelude) {
      body = body.replace(/^(\s*<!doctype html>)?/i, '$1<script src="/prelude.js"></script>');
    }
    response.setHeader("content-type", type);
    // Lets the tests set document.domain.
    response.setHeader("origin-agent-cluster", "?0");
    const headers = existsSync(`${path}.headers`) ? readFileSync(`${path}.headers`, "utf8") : "";
    for (const [, name, value] of headers.matchAll(/^([\w-]+):\s*(.*)$/gm)) response.setHeader(name!, value!);
    // https://web-platform-tests.org/writing-tests/server-pipes.html
    const [, pipe, one, other] = /^(status|header)\(([^,]*),?(.*)\)$/.exec(url.searchParams.get("pipe") ?? "") ?? [];
    if (pipe === "status") response.statusCode = Number(one);
    if (pipe === "header") response.setHeader(one!, other!);
    response.end(body);
  };
  const first = await serve(listener);
  const second = await serve(listener);
  return {
    origin: `http://${HOST}:${first.port}`,
    close: () => first.close().then(second.close),
  };
}
