import { buildTestHelpers } from "./build/test-helpers.ts";
import { targets } from "./build/targets.ts";

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(targets);

console.log("Building into dist/");
// Most targets import these.
await buildTestHelpers();
for (const name of wanted) {
  const build = targets[name];
  if (!build) {
    console.error(`Unknown build target "${name}". The targets are: ${Object.keys(targets).join(", ")}.`);
    process.exit(2);
  }
  await build();
}
