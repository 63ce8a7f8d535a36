import { readFile } from "node:fs/promises";
import { attach } from "navscope/playwright";
import { navscope } from "../support/command.ts";
import { servePages } from "../support/pages.ts";
import { sized } from "../support/size.ts";
import { expect, expectFailsThenPasses, test } from "./auditing.ts";

const NAMES = ["Anchors", "Buoys", "Charts", "Davits"];

/** "Basket" pushes twice, but only once "Compact" has been pressed. */
const site = (
  fixed,
) => `<title>Shop</title><nav>${NAMES.map((name) => `<a href="/${name}">${name}</a>`).join(" ")}</nav>
  <button id="compact">Compact</button> <a href="/Basket">Basket</a><main></main><script>
  let compact = false;
  document.querySelector("#compact").onclick = () => (compact = true);
  const draw = () => (document.querySelector("main").innerHTML = \`<h1>\${location.pathname}</h1><p>About \${location.pathname}</p>\`);
  document.onclick = (event) => {
    if (!event.target.href) return;
    event.preventDefault();
    history.pushState(null, "", event.target.href);
    if (${!fixed} && compact && event.target.text === "Basket") history.pushState(null, "", location.href);
    draw();
  };
  onpopstate = draw;
  draw();
</script>`;

const STEPS = sized(12, 200);

test("a long session shrinks to the three steps that matter, with a test @long", async ({ page, using }, info) => {
  test.setTimeout(sized(300_000, 900_000));
  const [recorded, buggy, fixed] = await Promise.all(
    [false, false, true].map((one) => using(servePages({ "*": site(one) }))),
  );
  const recording = await attach(page);
  await page.goto(recorded.origin);
  for (let step = 2; step <= STEPS; step++) {
    const name = step === STEPS * 0.75 ? "Compact" : step === STEPS - 1 ? "Basket" : NAMES[step % NAMES.length];
    if (step % 7 === 0) await page.goBack();
    else await page.getByText(name, { exact: true }).click({ force: true });
  }
  const [long, short] = [info.outputPath("long.navscope.json"), info.outputPath("out", "short.navscope.json")];
  await recording.save(long);

  const run = await navscope(
    "shrink",
    long,
    "--rule",
    "duplicate-entry",
    "--base-url",
    buggy.origin,
    "--output",
    short,
  );
  expect(run.stdout, run.stderr).toContain(`Shrank ${STEPS} steps to 3.`);
  expect(run.stdout).toMatch(/2\. Click button "Compact"\n\s+3\. Click link "Basket"/);
  expect(run.stdout).toContain("Tried, and it works: With this push as a replace");
  expect(JSON.parse((await navscope("check", short, "--json")).stdout).findings).toMatchObject([
    { rule: "duplicate-entry" },
  ]);
  await expectFailsThenPasses(info.outputPath("out"), buggy.origin, fixed.origin);

  const before = await readFile(short, "utf8");
  expect(await navscope("shrink", short, "--base-url", fixed.origin, "--output", short)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("did not show again"),
  });
  expect(await readFile(short, "utf8")).toBe(before);
  expect(await navscope("shrink", short, "--rule", "back-trap")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("no back-trap finding to shrink. It has duplicate-entry."),
  });
});
