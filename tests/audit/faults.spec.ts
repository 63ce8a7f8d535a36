import { execFileSync } from "node:child_process";
import { readFile, rm, writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { projectRoot, startNavscope } from "../support/command.ts";
import { longOnly, sized } from "../support/size.ts";
import { expect, rulesOf, test } from "./auditing.ts";
import { serveWatched } from "./watched-site.ts";

const MENU = `<nav>${["/", "/one", "/account", "/two", "/three"].map((path) => `<a href="${path}">At ${path}</a>`).join(" ")}</nav>`;
/** Its account page sends the user on by a push, each time that it shows. */
const page = ({ url }) => `${MENU}<h1>${url}</h1><script>
  const leave = () => location.pathname === "/account" && history.pushState(null, "", "/account/details");
  onpageshow = onpopstate = leave;
</script>`;

/** How many steps an audit of that site takes, at least. */
const STEPS = 24;

const childrenOf = ({ pid }) =>
  execFileSync("pgrep", ["-P", String(pid)], { encoding: "utf8" })
    .split("\n")
    .filter(Boolean);

const faults = {
  "the browser is killed": {
    strike: ({ child }) => childrenOf(child).forEach((pid) => process.kill(Number(pid), "SIGKILL")),
    recovers: true,
  },
  "the server is away for a while": {
    async strike({ site, using, output }) {
      await site.close();
      await expect.poll(() => output.stderr, { timeout: 60_000 }).toContain("has stopped answering");
      await using(serveWatched(page, site.port));
    },
    recovers: true,
  },
  "the server stops": {
    strike: ({ site }) => site.close(),
    message: /stopped answering during the audit/,
    isSlow: true,
  },
  "Navscope throws": { throws: true, message: /Navscope failed with TypeError: A planted mistake/ },
  "the output folder cannot be written": {
    strike: ({ folder }) => rm(folder, { recursive: true }).then(() => writeFile(folder, "")),
    message: /Cannot write/,
  },
};

for (const [at, [name, fault]] of Object.entries(faults).entries()) {
  const steps = fc.sample(fc.noBias(fc.integer({ min: 3, max: STEPS })), { seed: 30 + at, numRuns: sized(1, 4) });
  for (const step of new Set(steps)) {
    test(
      `no audit passes or loses a finding when ${name}, at step ${step} @long`,
      longOnly(Boolean(fault.isSlow)),
      async ({ using }, info) => {
        test.skip(process.platform === "win32", "It finds the browser with pgrep.");
        test.setTimeout(240_000);
        const site = await serveWatched(page);
        if (!name.includes("server")) await using(site);
        const [folder, sarif, markdown] = ["out", "out.sarif", "out.md"].map((file) => info.outputPath(file));
        const env = {
          DEBUG: "navscope*",
          FAILING_STEP: String(step),
          ...(fault.throws && {
            NODE_OPTIONS: `--import ${pathToFileURL(`${projectRoot}tests/audit/throw-in-a-step.js`).href}`,
          }),
        };
        const flags = [
          "--json",
          "--output",
          folder,
          "--sarif",
          sarif,
          "--markdown",
          markdown,
          "--device",
          "Desktop Chrome",
        ];
        const run = startNavscope(["audit", site.origin, ...flags], { env });
        const taken = () => run.output.stderr.match(/navscope:step .*, at /g)?.length ?? 0;
        if (fault.strike) {
          await expect.poll(taken, { timeout: 100_000, intervals: [10] }).toBeGreaterThanOrEqual(step);
          await fault.strike({ ...run, site, using, folder });
        }
        const { code, stdout, stderr } = await run.done;
        const result = JSON.parse(stdout);

        expect({ code, verdict: result.verdict }, stderr).toEqual(
          fault.recovers ? { code: 1, verdict: "findings" } : { code: 2, verdict: "none" },
        );
        if (fault.recovers || /The check of back-trap: failed/.test(stderr))
          expect(rulesOf(result)).toContain("back-trap");
        if (fault.message)
          expect(result.coverage.obstacle).toEqual({ kind: "crashed", message: expect.stringMatching(fault.message) });
        expect(result.coverage.skipped.map(({ reason }) => reason)).not.toContain("crashed");
        const [{ executionSuccessful }] = JSON.parse(await readFile(sarif, "utf8")).runs[0].invocations;
        expect(executionSuccessful).toBe(code !== 2);
        expect((await readFile(markdown, "utf8")).startsWith("## Navscope: No verdict")).toBe(code === 2);
      },
    );
  }
}

test("a run that ends with most of the menu unvisited is inconclusive @obstacle", async ({ audit, using }) => {
  const { origin } = await using(
    serveWatched(({ url }) =>
      url === "/" ? `${MENU}<h1>Home</h1><button>More</button>` : url === "/one" ? undefined : new Promise(() => {}),
    ),
  );
  const { coverage, folder } = await audit(origin, "--max-time", "12");
  expect(coverage.obstacle.kind).toMatch(/inconclusive|slow/);
  expect(coverage.menu.visited).toBeLessThan(2);
  expect(await readFile(`${folder}/report.html`, "utf8")).not.toContain("No findings");
});

test("a further start that is a 404 gives no verdict, and the findings of the first are printed @obstacle", async ({
  audit,
  using,
}) => {
  const { origin } = await using(
    serveWatched((request) => (request.url === "/gone" ? { status: 404 } : page(request))),
  );
  const result = await audit(origin, `${origin}/gone`, "--device", "Desktop Chrome");
  expect(result.coverage.obstacle.message).toContain("the server answered 404");
  expect(rulesOf(result)).toContain("back-trap");
});
