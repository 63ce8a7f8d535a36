import { fileURLToPath } from "node:url";
import { build } from "vite";
import { serve } from "../../node/serve.ts";
import { bundleSvelteKit } from "./sveltekit-app.ts";

/** One small app, built on each of these routers. Every page has an `<h1>` that names it. */
export const routerApps = ["react-router", "vue-router", "tanstack-router", "sveltekit"];

const bundles = new Map();

export async function bundle(name) {
  const { output } = await build({
    configFile: false,
    logLevel: "error",
    mode: "production",
    define: { "process.env.NODE_ENV": '"production"' },
    build: {
      write: false,
      sourcemap: true,
      rolldownOptions: {
        input: fileURLToPath(new URL(`../apps/${name}.js`, import.meta.url)),
        output: { entryFileNames: "app.js", codeSplitting: false },
      },
    },
  });
  return Object.fromEntries(output.map((file) => [`/${file.fileName}`, file.code ?? file.source]));
}

const SHELL = `<!doctype html><html lang="en"><meta charset="utf-8"><title>App</title><link rel="icon" href="data:,">
<div id="app"></div><script type="module" src="/app.js"></script></html>`;

/** Serves a production build with its source map. `edit(text, path)` can change any file on its way out. */
export async function serveRouterApp(name, edit = (text, _path) => text) {
  if (!bundles.has(name)) bundles.set(name, name.endsWith("sveltekit") ? bundleSvelteKit(name) : bundle(name));
  const files = await bundles.get(name);
  return serve((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const type = pathname.endsWith(".js") ? "text/javascript" : files[pathname] ? "application/json" : "text/html";
    response
      .writeHead(200, { "content-type": `${type}; charset=utf-8` })
      .end(edit(files[pathname] ?? files["/index.html"] ?? SHELL, pathname));
  });
}
