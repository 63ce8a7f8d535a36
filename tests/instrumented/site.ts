import { readFileSync } from "node:fs";
import { servePages } from "../support/pages.ts";

const built = (name) => readFileSync(new URL(`../../dist/${name}`, import.meta.url), "utf8");

/** A site whose every page loads the instrumented build, with a style sheet that would wreck an unshielded drawer. */
export function serveInstrumented(pages = {}) {
  const head = `<script src="/lib/instrumented.js"></script><style>* { color: red !important; font-size: 40px !important; } div { display: inline !important; }</style>`;
  return servePages({
    "/lib/instrumented.js": built("instrumented.js"),
    "/lib/drawer.js": built("drawer.js"),
    "/lib/report.js": built("report.js"),
    ...Object.fromEntries(
      Object.entries({ "*": "<h1>Page</h1>", ...pages }).map(([path, html]) => [
        path,
        path.endsWith(".js") ? html : head + html,
      ]),
    ),
  });
}
