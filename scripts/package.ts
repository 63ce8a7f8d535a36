import { execSync } from "node:child_process";
import project from "../package.json" with { type: "json" };

for (const browser of ["chrome", "firefox"]) {
  const file = `navscope-${browser}-${project.version}.zip`;
  const flags = `--source-dir dist/${browser} --artifacts-dir dist --filename ${file} --overwrite-dest --no-config-discovery`;
  // web-ext would otherwise ask the network whether it is up to date.
  execSync(`npx web-ext build ${flags}`, { stdio: "inherit", env: { ...process.env, NO_UPDATE_NOTIFIER: "1" } });
}
