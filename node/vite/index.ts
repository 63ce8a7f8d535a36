import { readFile } from "node:fs/promises";
import type { Plugin } from "vite";
import { loadConfig } from "../config/load.ts";
import { builtFile, reportScript } from "../package-files.ts";
import { EDITOR_PATH, editorMiddleware, type Middleware, type Project } from "./open-in-editor.ts";

const RECORDER = "/@navscope/instrumented.js";
const DRAWER = "/@navscope/drawer.js";
const REPORT = "/@navscope/report.js";
/** The prefix keeps other plugins from transforming them. */
const FILES = new Map([
  [`\0${RECORDER}`, "dev-server.js"],
  [`\0${DRAWER}`, "drawer.module.js"],
]);
const VITE_CLIENT = /\/dist\/client\/client\.mjs$/;
/** Runs in Vite's client. The drawer marks the findings from before such an event as old. */
const TELL_OF_UPDATES = `for (const type of typeof createHotContext === "function" ? ["vite:beforeUpdate", "vite:beforeFullReload"] : [])
  createHotContext("/@navscope/" + type).on(type, () => dispatchEvent(new Event("navscope:hot-reload")));`;
const NO_MAP = { mappings: "" } as const;

/** As it was built, since an exported report runs it without Vite. */
const serveReport: Middleware = (request, response, next) => {
  if (!request.url?.endsWith(REPORT)) return next();
  reportScript().then(
    (text) => response.writeHead(200, { "content-type": "text/javascript; charset=utf-8" }).end(text),
    next,
  );
};

/** The hooks that it uses, spelt out so that it fits the `Plugin` type of whichever Vite the project has. */
export interface NavscopePlugin {
  name: string;
  apply: "serve";
  enforce: "pre";
  resolveId(id: string): string | undefined;
  load(id: string): Promise<{ code: string; map: { mappings: "" } } | undefined>;
  transform(code: string, id: string): { code: string; map: null } | undefined;
  transformIndexHtml: {
    order: "post";
    handler(): { tag: string; attrs: Record<string, string>; injectTo: "head-prepend" }[];
  };
  configResolved(config: { base: string; root?: string }): void;
  configureServer(server: { config: Project; middlewares: { use(handler: Middleware): unknown } }): void;
}

/** Records every page of the dev server, and shows a button that opens the panel. A build gets nothing. */
export function navscope(): NavscopePlugin {
  let [base, root] = ["/", "."];
  return {
    name: "navscope",
    apply: "serve",
    enforce: "pre",
    configResolved: (config) => void ([base, root] = [config.base, config.root ?? "."]),
    configureServer: ({ config, middlewares }) =>
      [editorMiddleware(config), serveReport].forEach((one) => middlewares.use(one)),
    resolveId: (id) => (FILES.has(`\0${id}`) ? `\0${id}` : undefined),
    async load(id) {
      const file = FILES.get(id);
      if (!file) return undefined;
      const { rules, accept } = await loadConfig(undefined, root);
      const code = (await readFile(builtFile(file), "utf8"))
        .replace(/(["`])#policy\1/, () => JSON.stringify(JSON.stringify({ rules, accept })))
        .replace(/(["`])#drawer\1/, `"${DRAWER}"`)
        .replace(/(["`])#report\1/, () => JSON.stringify(base.replace(/\/$/, "") + REPORT))
        .replace(/(["`])#editor\1/, () => JSON.stringify(base.replace(/\/$/, "") + EDITOR_PATH));
      return { code, map: NO_MAP };
    },
    // A classic script, which runs before even the page's inline ones.
    transformIndexHtml: {
      order: "post",
      handler: () => [{ tag: "script", attrs: { src: base.replace(/\/$/, "") + RECORDER }, injectTo: "head-prepend" }],
    },
    // Frameworks that render their own HTML skip that hook, but they all load Vite's client before the app.
    transform: (code, id) =>
      VITE_CLIENT.test(id) ? { code: `import "${RECORDER}";${code}\n${TELL_OF_UPDATES}`, map: null } : undefined,
  } satisfies Plugin;
}

export default navscope;
