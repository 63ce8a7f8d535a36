import { readFile } from "node:fs/promises";
import { extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";
import { transformWithOxc } from "vite";
import { serve, type Server } from "../../node/serve.ts";

const PUBLIC = fileURLToPath(new URL("public", import.meta.url));
const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const DIST = join(ROOT, "dist");
const types: Record<string, string> = { ".css": "text/css", ".js": "text/javascript", ".ts": "text/javascript" };

async function compile(source: string, path: string): Promise<string> {
  const { code, map } = await transformWithOxc(source, path, { sourcemap: true });
  const inlineMap = Buffer.from(JSON.stringify({ ...map, sources: [path], sourcesContent: [source] })).toString(
    "base64",
  );
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${inlineMap}`;
}

/** A path with no extension is its own HTML file if there is one, and otherwise a route of the app. */
async function load(path: string): Promise<string> {
  const read = (folder: string, file: string): Promise<string> => readFile(join(folder, normalize(file)), "utf8");
  if (path.startsWith("/dist/")) return read(DIST, path.slice("/dist".length));
  if (/^\/(runtime|session)\/.*\.ts$/.test(path)) return compile(await read(ROOT, path), path);
  if (extname(path) === ".ts") return compile(await read(PUBLIC, path), path);
  if (extname(path)) return read(PUBLIC, path);
  const page = read(PUBLIC, `${path}.html`);
  return path.startsWith("/bugs/") ? page : page.catch(() => read(PUBLIC, "index.html"));
}

/** `edit` can change any file on its way out. */
export function serveShop(edit: (text: string, path: string) => string = (text) => text): Promise<Server> {
  return serve((request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    if (pathname === "/bugs/broken-return" && request.headers.accept === "application/json") {
      const cached = { "content-type": "application/json", "cache-control": "max-age=600" };
      return void response.writeHead(200, cached).end('["Copper kettle","Galley kettle"]');
    }
    const headers = { "content-type": `${types[extname(pathname)] ?? "text/html"}; charset=utf-8` };
    load(pathname).then(
      (text) => response.writeHead(200, headers).end(edit(text, pathname)),
      () => response.writeHead(404, { "content-type": "text/plain" }).end("Not found"),
    );
  });
}
