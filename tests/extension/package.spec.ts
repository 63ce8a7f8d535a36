import { expect, test } from "@playwright/test";
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import project from "../../package.json" with { type: "json" };

const run = (command) => execSync(command, { encoding: "utf8", env: { ...process.env, NO_UPDATE_NOTIFIER: "1" } });

test("web-ext lint finds no errors in the Firefox build", () => {
  expect(JSON.parse(run("npx web-ext lint --source-dir dist/firefox --output json")).errors).toEqual([]);
});

test("each browser's zip has its manifest and icons, and asks for only the documented permissions", () => {
  run("npx jiti scripts/package.ts");
  const docs = readFileSync("docs/extension.md", "utf8");
  for (const browser of ["chrome", "firefox"]) {
    const zip = readFileSync(`dist/navscope-${browser}-${project.version}.zip`, "latin1");
    const manifest = JSON.parse(readFileSync(`dist/${browser}/manifest.json`, "utf8"));
    for (const file of ["manifest.json", manifest.devtools_page, ...Object.values(manifest.icons)])
      expect(zip.includes(file), file).toBe(true);
    for (const permission of [...manifest.permissions, ...manifest.host_permissions])
      expect(docs).toContain(`| \`${permission}\``);
    expect(manifest.web_accessible_resources ?? []).toEqual([]);
  }
});
