import { minify } from "terser";
import { servePages } from "../support/pages.ts";

const again = (name) => `function ${name}() {\n  history.pushState(null, "", location.href);\n}\n`;
const listen = (name) =>
  `document.querySelector("button").addEventListener("click", ${name});\nwindow.${name} = ${name};\n`;
const OTHER =
  "function added() {\n  return Date.now();\n}\nwindow.times = [added, added(), added(), added(), added];\n";

/**
 * One bug on each of four pages: in a minified script with a map, in one with none, in a plain script and inline.
 * `grown`: another file has gained a function, so the minifier's names and the files' hashes are others.
 */
export async function serveBuiltSite({ grown }) {
  const hash = grown ? "B7c9e1f3" : "A1b2c3d4";
  async function build(name, map) {
    const files = { "/src/other.js": grown ? OTHER : "", [`/src/${name}.js`]: again(name) + listen(name) };
    const sourceMap = map && { includeSources: true, url: `${name}-${hash}.js.map` };
    return minify(files, { toplevel: true, compress: false, sourceMap });
  }
  const [mapped, bare] = [await build("refresh", true), await build("renew", false)];
  const page = (name, script) => `<h1>${name}</h1><button>Again ${name}</button>${script}`;
  return servePages({
    "/": ["mapped", "bare", "plain", "inline"].map((name) => `<a href="/${name}">${name}</a>`).join(" "),
    "/mapped": page("mapped", `<script src="/refresh-${hash}.js"></script>`),
    [`/refresh-${hash}.js`]: mapped.code,
    [`/refresh-${hash}.js.map`]: { html: mapped.map, headers: { "content-type": "application/json" } },
    "/bare": page("bare", '<script src="/renew.js"></script>'),
    "/renew.js": bare.code,
    "/plain": page("plain", '<script src="/plain.js"></script>'),
    "/plain.js": (grown ? OTHER : "") + again("repeat") + listen("repeat"),
    "/inline": page("inline", `<script>${grown ? OTHER : ""}${again("redo")}${listen("redo")}</script>`),
  });
}
