import type { IncomingMessage, ServerResponse } from "node:http";
import { extname } from "node:path";
import { serve } from "../../node/serve.ts";
import { createApi, routeOf, routesOf, type Section } from "../apps/back-offices/api.ts";
import { locateBugs, matchBug, PLANTED, type Bug, type Reported } from "../apps/back-offices/bugs.ts";
import { movedRoute, placeBugs } from "../apps/back-offices/placement.ts";
import { build, readFolder, readSources } from "../apps/back-offices/build.ts";

export type { Bug, Section };
export type BackOfficeName = keyof typeof PLANTED;
export const backOffices = Object.keys(PLANTED) as BackOfficeName[];

export interface BackOffice {
  origin: string;
  close(): Promise<void>;
  sections: Section[];
  /** Patterns, as in `/orders/:id/edit`. */
  routes: string[];
  /** The twin has the same list, and none of them. */
  bugs: Bug[];
  bugOf(finding: Reported): Bug | undefined;
  /** The routes that were drawn since the last `reset`. A page asks for its own data once it is on the screen. */
  drawn(): Set<string>;
  /** When each of them was first drawn, by `performance.now()`, oldest first. */
  firstDrawn(): Map<string, number>;
  reset(): void;
}

/** An app that is built on a back office. `answer` says whether it has answered a request itself. */
export interface Annex {
  app: string;
  planted: Parameters<typeof locateBugs>[0];
  answer(request: IncomingMessage, response: ServerResponse): boolean;
}

const TYPES: Record<string, string> = { ".js": "text/javascript", ".css": "text/css", ".map": "application/json" };

/** Serves the production build of an app in tests/apps/back-offices, or with `fixed` that of its fixed version. A `seed` moves its bugs. */
export async function startBackOffice(
  name: BackOfficeName,
  { fixed = false, annex, seed }: { fixed?: boolean; annex?: Annex; seed?: number } = {},
): Promise<BackOffice> {
  if (!backOffices.includes(name)) throw new Error(`There is no back office named ${name}.`);
  const sources = await readSources(name);
  const sections = JSON.parse(String(sources.get("sections.json"))) as Section[];
  const bugs = locateBugs(PLANTED[name], sources);
  if (annex) bugs.push(...locateBugs(annex.planted, await readSources(annex.app)));
  const files = await readFolder(await build(annex?.app ?? name, fixed, name));
  if (seed !== undefined) {
    const placement = placeBugs(seed, sections, Object.keys(PLANTED[name]));
    const script = `<script>window.PLACEMENT = ${JSON.stringify(placement)}</script>`;
    files.set("index.html", Buffer.from(String(files.get("index.html")).replace("<head>", `<head>${script}`)));
    for (const bug of bugs) {
      bug.route = movedRoute(placement, bug.route);
      bug.otherEnd &&= movedRoute(placement, bug.otherEnd);
    }
  }
  const routes = routesOf(sections);
  const api = createApi(sections);
  const drawn = new Map<string, number>();

  /** Saving is answered, and changes nothing, so that every run meets the same data. */
  function answer(method: string | undefined, path: string, query: URLSearchParams): unknown {
    const route = path === "/dashboard" ? "/" : routeOf(path);
    if (!routes.includes(route)) return undefined;
    if (method === "POST") return { id: Number(path.split("/")[2]) || 1 };
    const data = api(path, query);
    if (data !== undefined && !drawn.has(route)) drawn.set(route, performance.now());
    return data;
  }

  const server = await serve((request, response) => {
    if (annex?.answer(request, response)) return;
    const { pathname, searchParams } = new URL(request.url ?? "/", "http://localhost");
    const send = (body: Buffer | string | undefined, type: string, caching: string): void => {
      if (body === undefined) return void response.writeHead(404, { "content-type": "text/plain" }).end("Not found");
      response.writeHead(200, { "content-type": `${type}; charset=utf-8`, "cache-control": caching }).end(body);
    };
    if (pathname.startsWith("/api/")) {
      const data = answer(request.method, pathname.slice("/api".length), searchParams);
      send(JSON.stringify(data), "application/json", "no-store");
    } else if (extname(pathname)) {
      send(files.get(pathname.slice(1)), TYPES[extname(pathname)] ?? "text/html", "max-age=31536000, immutable");
    } else {
      send(files.get("index.html"), "text/html", "no-cache");
    }
  });

  return {
    origin: server.origin,
    close: server.close,
    sections,
    routes,
    bugs,
    bugOf: (finding) => matchBug(bugs, finding),
    drawn: () => new Set(drawn.keys()),
    firstDrawn: () => new Map(drawn),
    reset: () => drawn.clear(),
  };
}
