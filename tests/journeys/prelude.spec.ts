import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { playPrelude } from "../../node/journey/play-prelude.ts";
import { recordContext } from "../../node/tab/record-context.ts";
import { serveShop } from "../../examples/shop/serve.ts";
import { writePlaywrightSpec } from "../../output/playwright-spec.ts";
import { expect, test } from "../sessions/recordings.ts";
import { lightChromium } from "../support/browsers.ts";
import { runPlaywright } from "../support/command.ts";

test("a journey that sets the scene gives the steps for a test that does the same, less its secrets", async ({
  context,
  using,
}, info) => {
  const { origin } = await using(serveShop());
  const folder = info.outputPath("project");
  await mkdir(folder, { recursive: true });
  const write = (name, text) => writeFile(join(folder, name), text);
  await write(
    "login.tsx",
    `import { Click, Fill } from "navscope/journey";
    export default [<Click link="Account" />, <Fill label="User" secret="who" />,
      <Fill label="Password…" secret="password" />, <Click button="Log in" />];`,
  );
  const tab = (await recordContext(context, {})).get(await context.newPage());
  const values = { who: "zebedee", password: "opensesame" };
  const settings = { baseUrl: origin, values, allowPost: true, advise: () => "" };
  const { steps, redactions } = await playPrelude(tab, join(folder, "login.tsx"), settings);
  await expect(tab.page.getByText("Signed in as zebedee.")).toBeVisible();

  const spec = writePlaywrightSpec({ origin, steps, frames: [""], notes: [] }, redactions);
  expect(spec).not.toMatch(/zebedee|opensesame/);
  const check = '\n  await expect(page.getByText("Signed in as ann.")).toBeVisible();\n});';
  expect(spec).toContain("\n});");
  await write("login.spec.ts", spec.replace("\n});", check));
  await write("package.json", '{ "type": "module" }');
  const use = { launchOptions: { executablePath: lightChromium() } };
  await write("playwright.config.js", `export default ${JSON.stringify({ use })};`);
  const run = await runPlaywright(folder, [], { NAVSCOPE_WHO: "ann", NAVSCOPE_PASSWORD: "any" });
  expect(run).toMatchObject({ code: 0, stdout: expect.stringContaining("1 passed") });
});
