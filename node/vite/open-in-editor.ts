import { statSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { isAbsolute, join, relative, resolve, sep } from "node:path";

export const EDITOR_PATH = "/@navscope/open-in-editor";

/** What it needs of Vite's resolved config. */
export interface Project {
  base: string;
  root: string;
  publicDir: string;
  server: { fs: { allow: string[] } };
}

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

function isWithin(folder: string, file: string): boolean {
  const path = relative(folder, file);
  return path.split(sep)[0] !== ".." && !isAbsolute(path);
}

/** The file behind a script's URL, or a source map's, if it is one that the dev server may serve. */
function fileOf(url: string, { base, root, publicDir, server }: Project): string | undefined {
  const whole = decodeURIComponent(new URL(url).pathname);
  const path = whole.startsWith(base) ? whole.slice(base.length - 1) : whole;
  const absolute = path.replace(/^\/@fs/, "").replace(/^\/(?=[a-z]:)/i, "");
  const folders = [root, publicDir].filter(Boolean);
  return [...folders.map((folder) => join(folder, path)), join(root, path, "index.html"), resolve(absolute)]
    .filter((file) => [...folders, ...server.fs.allow].some((folder) => isWithin(folder, file)))
    .find((file) => isFile(file));
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Vite opens editors, but by a file's path, and the page knows only URLs. This turns one request into the other. */
export function editorMiddleware(project: Project): Middleware {
  return (request, response, next) => {
    const [path = "", query] = (request.url ?? "").split("?", 2);
    if (!path.endsWith(EDITOR_PATH)) return next();
    const refuse = (status: number, reason: string): void =>
      void response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(reason);
    if (request.method !== "POST" || (request.headers["sec-fetch-site"] ?? "same-origin") !== "same-origin")
      return refuse(403, "Only the dev server's own pages may open the editor.");

    const { url = "", line = "", column = "" } = Object.fromEntries(new URLSearchParams(query));
    let file: string | undefined;
    try {
      file = fileOf(url, project);
    } catch {
      return refuse(400, "That is not the URL of a file.");
    }
    if (!/^\d+:\d+$/.test(`${line}:${column}`)) return refuse(400, "A line and a column have to be numbers.");
    if (!file) return refuse(404, "The project has no file for that URL.");
    request.url = `${path.slice(0, -EDITOR_PATH.length)}/__open-in-editor?file=${encodeURIComponent(`${file}:${line}:${column}`)}`;
    next();
  };
}
