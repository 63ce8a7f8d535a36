import { expect, test } from "@playwright/test";
import { longOnly } from "../support/size.ts";
import { BUGS_ON_THE_WAY, startTill, TILL_BUGS } from "../support/till.ts";
import { runSuite } from "./office/run.ts";

test.describe.configure({ timeout: 900_000 });

test(
  "testBack finds each planted bug on a suite's paths once, and sends nothing that the suite does not",
  longOnly(),
  async () => {
    const till = await startTill();
    try {
      await runSuite(till.origin, "plain", test.info().outputPath());
      const own = till.writes.splice(0);
      const findings = await runSuite(till.origin, "testBack", test.info().outputPath());
      expect(till.writes).toEqual(own);
      const names = findings.map((finding) => till.bugOf(finding)?.name ?? finding.message);
      expect(names.sort()).toEqual([...BUGS_ON_THE_WAY, ...Object.keys(TILL_BUGS)].sort());
    } finally {
      await till.close();
    }
  },
);

for (let run = 1; run <= 10; run++) {
  test(`testBack finds nothing on the healthy twin, run ${run}`, longOnly(), async () => {
    const till = await startTill({ fixed: true });
    expect(await runSuite(till.origin, "testBack", test.info().outputPath()).finally(till.close)).toEqual([]);
  });
}
