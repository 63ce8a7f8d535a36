import type { RealApp } from "./real-app.ts";
import { longText } from "./seed.ts";

const PAGES = ["about", "guide/deploy", "guide/install", "guide/usage", "reference/api", "reference/cli"];

const settings = (origin: string): string => `
site_name: Manual
site_url: ${origin}/
theme:
  name: material
  font: false
  features: [navigation.instant, navigation.tracking, navigation.tabs, navigation.footer, navigation.top]
markdown_extensions:
  - toc: { permalink: true }
`;

/** Material for MkDocs: static pages, which it swaps in place. */
export const mkdocs: RealApp = {
  packages: { from: "conda-forge", specs: ["python=3.12", "mkdocs-material=9.7.6"] },
  start: "/",
  menu: ["/", ...PAGES.map((page) => `/${page}/`)],
  bugs: [{ name: "Back writes the other page's fragment into the URL", rules: ["state-overwritten"], where: /\/#/ }],
  async setUp({ origin, write, run, serveFolder }) {
    await write("mkdocs.yml", settings(origin));
    for (const page of ["index", ...PAGES]) await write(`docs/${page}.md`, `# All about ${page}\n\n${longText(page)}`);
    await run("mkdocs", "build");
    await serveFolder("site");
  },
};
