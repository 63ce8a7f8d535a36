import { expect, test } from "@playwright/test";
import { attach } from "navscope/playwright";
import { findings as findingsIn } from "navscope/session";
import { startBackOffice } from "../support/back-offices.ts";
import { longOnly } from "../support/size.ts";
import { play } from "./cases.ts";

const press = (name) => (page) => page.getByRole("button", { name }).first().click();
const openRow = (page) =>
  page.locator("tbody tr").filter({ hasText: "Preview" }).first().getByRole("cell").first().click();
const FILTER = [
  (page) => page.getByRole("combobox").click({ force: true }),
  (page) =>
    page.locator(".ant-select-item, .el-select-dropdown__item").getByText("Waiting").filter({ visible: true }).click(),
  openRow,
  "Back",
];
const tab = (name) => (page) => page.getByRole("tab", { name }).click();
const shared = {
  "filter-in-state": FILTER,
  "stale-record": [openRow, press("Next record"), "Back"],
  "stale-title": [openRow, tab("Notes"), tab("Items"), "Back", "Back"],
  "close-pushes": [press("Preview"), (page) => page.getByRole("dialog").getByRole("button", { name: "Close" }).click()],
};
const wizard = [
  (page) => page.getByLabel("Name").fill("Spring"),
  FILTER[0],
  (page) => page.getByText("Mei Tanaka").filter({ visible: true }).last().click(),
  press("Continue"),
  "Back",
];
const walks = {
  antd: {
    ...shared,
    "page-in-state": [(page) => page.getByTitle("3", { exact: true }).click(), openRow, "Back"],
    "drawer-left-open": [openRow, press("Answer guide"), "Back"],
    "wizard-step": wizard,
  },
  element: {
    ...shared,
    "message-box-left-open": [openRow, (page) => page.getByText("Kitchen").dblclick(), "Back"],
    "wizard-resumes": wizard,
  },
};

for (const [app, bugs] of Object.entries(walks)) {
  for (const [name, steps] of Object.entries(bugs)) {
    for (const fixed of [false, true]) {
      test(
        `a recording of the ${app} back office ${fixed ? "finds nothing in the twin of" : "finds"} ${name}`,
        longOnly(),
        async ({ page }) => {
          const office = await startBackOffice(app, { fixed });
          try {
            const navscope = await attach(page);
            await page.goto(office.origin + office.bugs.find((bug) => bug.name === name).route.replace("/:id", ""));
            await page.getByRole("heading").first().waitFor();
            await play(navscope, steps);
            const findings = await navscope.findings();
            expect(findings.map((finding) => office.bugOf(finding)?.name ?? finding.message)).toEqual(
              fixed ? [] : [name],
            );
            expect(findings.filter(({ source }) => /\/(main|router)\.jsx?$/.test(source?.url ?? ""))).toEqual([]);
            if (name === "stale-title" && !fixed) expect(findings[0].source?.line).toBe(office.bugOf(findings[0]).line);
            // A string that is given to `key` in the quoted code is redacted.
            const withoutCode = (all) => all.map(({ code: _, ...finding }) => finding);
            expect(withoutCode(await findingsIn(await navscope.session()))).toEqual(withoutCode(findings));
          } finally {
            await office.close();
          }
        },
      );
    }
  }
}
