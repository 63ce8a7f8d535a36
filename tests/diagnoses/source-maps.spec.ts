import { expect, test } from "@playwright/test";
import { servePages } from "../support/pages.ts";
import { findingsOf, record, sessionOf, stage } from "./stage.ts";

const CALL = 'history.pushState(null, "", location.href)';

test("the instrumented build's file has the line that a bundle's inline source map gives", async ({ page }) => {
  // The bundle's second line is the source's third.
  const map = { version: 3, sources: ["src/refresh.ts"], sourcesContent: [`\n\n${CALL}`], mappings: ";AAEA" };
  const link = `//# sourceMappingURL=data:application/json;base64,${btoa(JSON.stringify(map))}`;
  const server = await servePages({
    "*": '<button id=a>Refresh</button><script src="/app.js"></script>',
    "/app.js": `a.onclick = () =>\n${CALL}\n${link}`,
  });
  try {
    await record(page);
    await page.goto(server.origin);
    await stage(page).press();
    expect(await findingsOf(page)).toMatchObject([
      { source: { url: `${server.origin}/src/refresh.ts`, line: 3 }, code: { lines: ["", "", CALL] } },
    ]);
    await stage(page).rested();
    expect((await sessionOf(page)).events.filter(({ type }) => type === "request")).toEqual([]);
  } finally {
    await server.close();
  }
});
