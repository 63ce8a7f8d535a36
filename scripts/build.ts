import { targets } from "./build/targets.ts";

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(targets);

for (const name of wanted) {
  const build = targets[name];
  if (!build) {
    console.error(`Unknown build target "${name}". The targets are: ${Object.keys(targets).join(", ")}.`);
    process.exit(2);
  }
  console.log(`Building ${name}`);
  await build();
}
