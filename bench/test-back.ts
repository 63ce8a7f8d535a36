import { resolve } from "node:path";
import { runSuite, type Manner } from "../tests/playwright/office/run.ts";
import { startTill } from "../tests/support/till.ts";
import { interleave, setting, timeRatio, type Figure } from "./measure.ts";

/** The wall time of the back office's suite on the fixed version, from the runner's start to its end. */
export default async function benchmark(): Promise<Figure[]> {
  const till = await startTill({ fixed: true });
  const timed = (manner: Manner) => async (): Promise<number> => {
    const start = performance.now();
    await runSuite(till.origin, manner, resolve(".cache/bench-test-back"));
    return performance.now() - start;
  };
  const contenders = { plain: timed("plain"), recorded: timed("recorded"), testBack: timed("testBack") };
  const samples = await interleave(contenders, setting("NAVSCOPE_BENCH_RUNS") ?? 3).finally(till.close);
  return [
    {
      name: "A suite with testBack, against the fixture without it",
      ...timeRatio(samples, "testBack", "recorded"),
      limit: 1.5,
    },
    { name: "The same, against Playwright's own test", ...timeRatio(samples, "testBack", "plain") },
  ];
}
