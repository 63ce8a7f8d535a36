import { execFileSync, execSync } from "node:child_process";
import { existsSync } from "node:fs";
import project from "../package.json" with { type: "json" };

// web-ext would otherwise ask the network whether it is up to date.
const env = { ...process.env, NO_UPDATE_NOTIFIER: "1" };
const webExt = (command: string): unknown =>
  execSync(`npx web-ext ${command} --no-config-discovery`, { stdio: "inherit", env });

webExt("lint --source-dir dist/firefox");
for (const browser of ["chrome", "firefox"])
  webExt(
    `build --source-dir dist/${browser} --artifacts-dir dist --filename navscope-${browser}-${project.version}.zip --overwrite-dest`,
  );

// Mozilla's reviewers build a bundled extension from its source, by the steps in docs/extension.md.
const source = `dist/navscope-source-${project.version}.zip`;
if (existsSync(".git")) {
  execFileSync("git", ["archive", "--output", source, "HEAD"], { stdio: "inherit" });
  console.log(`The source archive is ready: ${source}`);
  if (execFileSync("git", ["status", "--porcelain"]).length > 0)
    console.warn("It lacks the changes that are not committed.");
} else console.warn("This is no Git checkout, so no source archive was written.");
