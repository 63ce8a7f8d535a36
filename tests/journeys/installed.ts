import { expect } from "@playwright/test";
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { projectRoot, runPlaywright, start } from "../support/command.ts";
import { servePages } from "../support/pages.ts";
import { sized } from "../support/size.ts";

const NAMES = "{ Click, Expect, Visit, h }";
const IMPORT = `import ${NAMES} from "navscope/journey";`;
const CALLS = '[\n  h(Visit, { url: "/" }), h(Click, { link: "Next" }),\n  h(Expect, { url: "/wrong" })];';

/** Each fails at its fourth line. */
const filesOf = (type) => ({
  "tags.tsx": `/** @jsxImportSource navscope/journey */\n${IMPORT}
    export default <><Visit url="/" /><Click link="Next" />
      <Expect url="/wrong" /></>;`,
  "calls.ts": `${IMPORT}\nexport default ${CALLS}`,
  "calls.js":
    type === "module"
      ? `${IMPORT}\nexport default ${CALLS}`
      : `const ${NAMES} = require("navscope/journey");\nmodule.exports = ${CALLS}`,
});

const FIXTURE_TEST = `import { expect, test } from "navscope/playwright";
  import journey from "./tags";
  test.use({ baseURL: process.env.SITE, launchOptions: { executablePath: process.env.NAVSCOPE_CHROMIUM } });
  test("journey", async ({ navscope }) => {
    for (const source of [journey, "tags.tsx"])
      await expect(navscope.run(source, { timeout: 200 })).rejects.toThrow("Failed at tags.tsx:4: Expect /wrong");
  });`;

async function checkProject(modules, folder, type, origin) {
  const journeys = filesOf(type);
  const compilerOptions = { module: "nodenext", target: "es2022", jsx: "react-jsx", strict: true, noEmit: true };
  const files = {
    ...journeys,
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": JSON.stringify({ compilerOptions, files: ["tags.tsx", "calls.ts"] }),
    "journey.spec.ts": FIXTURE_TEST,
  };
  await mkdir(folder);
  for (const [name, text] of Object.entries(files)) await writeFile(join(folder, name), text);
  const node = (...args) => start(process.execPath, args, { cwd: folder }).done;

  expect(await node(join(projectRoot, "node_modules/typescript/bin/tsc"))).toMatchObject({ code: 0, stdout: "" });
  const all = Object.keys(journeys);
  for (const name of sized([type === "module" ? "tags.tsx" : "calls.js"], all)) {
    const command = join(modules, "navscope/dist/lib/node/cli/main.js");
    const { code, stdout, stderr } = await node(command, "run", name, "--base-url", origin, "--timeout", "500");
    expect(stdout, stderr).toContain(`Failed at ${name}:4: Expect /wrong\nThe URL is /next, and not /wrong.`);
    expect(code).toBe(1);
  }
  if (!sized(type === "commonjs", true)) return;
  const { results, stdout } = await runPlaywright(folder, [], { SITE: origin, MODULES: modules });
  expect(results.journey, stdout).toMatchObject({ status: "passed" });
}

/** Types and plays journeys as an ES module project and as a CommonJS one, in a folder that has the package. */
export async function checkInstalledJourneys(project) {
  const site = await servePages({ "/": '<a href="/next">Next</a>', "/next": "<h1>Next</h1>" });
  try {
    for (const type of ["module", "commonjs"])
      await checkProject(join(project, "node_modules"), join(project, `journeys-${type}`), type, site.origin);
  } finally {
    await site.close();
  }
}
