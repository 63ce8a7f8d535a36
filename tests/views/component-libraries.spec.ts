import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { expect, test } from "@playwright/test";
import { attach } from "navscope/playwright";
import { findings as findingsIn } from "navscope/session";
import { serve } from "../../node/serve.ts";
import { readFolder } from "../apps/back-offices/build.ts";
import { longOnly } from "../support/size.ts";
import { play } from "./cases.ts";

const KITS = ["antd", "element", "mantine", "mui"];
const openSelect = (page) => page.locator("[role=combobox], [aria-haspopup=listbox]").click({ force: true });
const visible = (text) => (page) => page.getByText(text, { exact: true }).filter({ visible: true }).last().click();

const bugs = {
  filter: ["state-lost", openSelect, visible("Sold"), "Cleat", "Back"],
  pager: ["state-lost", "2", "Galley", "Back"],
  tabs: ["stale-view", "Anchor", "History", "Back"],
  dialog: ["overlay-left", "Anchor", "Dialog", "Back"],
  drawer: ["overlay-left", "Anchor", "Drawer", "Back"],
};

async function build() {
  const folder = mkdtempSync(join(tmpdir(), "navscope-kits-"));
  try {
    execFileSync(
      process.execPath,
      ["../node_modules/vite/bin/vite.js", "build", "--configLoader", "native", "--outDir", folder],
      {
        cwd: "tests/apps/component-libraries",
        env: { ...process.env, NODE_ENV: "production", NODE_OPTIONS: "" },
      },
    );
    return await readFolder(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

let files;

function serveKit(kit) {
  const style = files.has(`${kit}.css`) ? `<link rel=stylesheet href=/${kit}.css>` : "";
  const html = `<!doctype html>${style}<main id=app></main><script type=module src=/${kit}.js></script>`;
  return serve(({ url }, response) => {
    const type = { ".js": "text/javascript", ".css": "text/css" }[extname(url)];
    response
      .writeHead(200, { "content-type": `${type ?? "text/html"}; charset=utf-8` })
      .end(type ? files.get(url.slice(1)) : html);
  });
}

test.describe("component libraries:", longOnly(), () => {
  // Vite makes one build of a project at a time.
  test.describe.configure({ mode: "default" });
  test.beforeAll(async () => void (files ??= await build()));

  for (const kit of KITS) {
    for (const [name, [rule, ...steps]] of Object.entries(bugs)) {
      for (const fixed of [false, true]) {
        test(`the ${name} of ${kit} gives ${fixed ? "nothing once fixed" : String(rule)}`, async ({ page }) => {
          const server = await serveKit(kit);
          try {
            if (fixed) await page.addInitScript(() => sessionStorage.setItem("fixed", ""));
            const navscope = await attach(page);
            await page.goto(server.origin);
            await page.getByRole("heading").waitFor();
            await play(navscope, steps);
            const findings = await navscope.findings();
            expect(findings.map((one) => (one.rule === rule && !fixed ? rule : one.message))).toEqual(
              fixed ? [] : [rule],
            );
            expect(await findingsIn(await navscope.session())).toEqual(findings);
          } finally {
            await server.close();
          }
        });
      }
    }
  }
});
