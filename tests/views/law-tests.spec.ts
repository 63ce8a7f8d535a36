import { mkdir, writeFile } from "node:fs/promises";
import { test, expect } from "@playwright/test";
import { attach } from "navscope/playwright";
import { reportRecorded } from "../../output/bug-report.ts";
import { diagnoseFile } from "../../session/findings/index.ts";
import { expectFailsThenPasses } from "../audit/auditing.ts";
import { record, sessionOf } from "../diagnoses/stage.ts";
import { longOnly } from "../support/size.ts";
import { launchWithCache, play, serveCase } from "./cases.ts";
import { laws } from "./laws.ts";
import { GERMAN, rowsIn } from "./rows.ts";

async function instrument(page) {
  await record(page);
  return { page, session: () => sessionOf(page).catch(() => ({ events: [{ type: "document", frame: "top" }] })) };
}

const rows = rowsIn(GERMAN);
const signedOut = {
  page: (fixed) =>
    rows[
      fixed
        ? "an account that reloads itself on return is healthy"
        : "an account that returns from the cache after a sign-out is stale"
    ],
};

for (const [name, law] of Object.entries({ ...laws, "an account from the cache": signedOut })) {
  // A recording has no step for a traversal that ends on the browser's own error page.
  if (law.says === "send the form again") continue;
  test(
    `the test that is written for ${name} fails, and passes once that is fixed`,
    longOnly(),
    async ({ page: shared }, info) => {
      const { steps, cache, from = "/" } = law.page(false);
      const [buggy, fixed] = [await serveCase(law.page(false)), await serveCase(law.page(true))];
      const browser = cache && (await launchWithCache());
      try {
        const page = browser ? await browser.newPage() : shared;
        // The fixture misses what a page says on its way into the cache.
        const navscope = cache ? await instrument(page) : await attach(page);
        await page.goto(buggy.origin + from);
        await play(navscope, steps);
        const file = await navscope.session();
        const written = reportRecorded(file, diagnoseFile(file)[0]).test;
        expect(written).toBeDefined();
        const folder = info.outputPath("written");
        await mkdir(folder, { recursive: true });
        await writeFile(`${folder}/finding.spec.ts`, written);
        await expectFailsThenPasses(folder, buggy.origin, fixed.origin);
      } finally {
        await Promise.all([buggy.close(), fixed.close(), browser && browser.close()]);
      }
    },
  );
}
