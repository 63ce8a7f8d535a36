import { cpus, totalmem } from "node:os";
import { ensureBrowser } from "../node/browsers/install-browser.ts";
import { COUNTED, medianWithRange, repeated, type Benchmark } from "./measure.ts";

/**
 * The audit benchmarks read these variables:
 * - `NAVSCOPE_BENCH_APP`: only these apps, with commas between: antd, element, gitea, temporal, django, mkdocs, storybook.
 * - `NAVSCOPE_BENCH_RUNS`: the number of runs.
 * - `NAVSCOPE_BENCH_SECONDS`: another time for each audit, and for Bombadil. The limits stay as they are.
 * - `NAVSCOPE_REAL_APPS`: where the real applications are installed. The default is `.cache/real-apps`.
 */
const benchmarks: Record<string, () => Promise<{ default: Benchmark }>> = {
  polyfill: () => import("./polyfill.ts"),
  diagnoses: () => import("./diagnoses.ts").then(repeated),
  recording: () => import("./recording.ts").then(repeated),
  "page-load": () => import("./page-load.ts").then(repeated),
  views: () => import("./views.ts").then(repeated),
  panel: () => import("./panel.ts").then(repeated),
  sessions: () => import("./sessions.ts").then(repeated),
  "test-back": () => import("./test-back.ts"),
  audit: () => import("./audit.ts").then(repeated),
  verify: () => import("./verify.ts").then(repeated),
  "audit-fixes": () => import("./audit-fixes.ts").then(repeated),
  "audit-reach": () => import("./audit-reach.ts").then(repeated),
  "audit-bugs": () => import("./audit-bugs.ts"),
  "audit-real": () => import("./audit-real.ts").then((benchmark) => repeated(benchmark, 1)),
  "audit-memory": () => import("./audit-memory.ts"),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benchmarks);
const unknown = wanted.find((name) => !benchmarks[name]);
if (unknown) {
  console.error(`Unknown benchmark "${unknown}". The benchmarks are: ${Object.keys(benchmarks).join(", ")}.`);
  process.exit(2);
}

ensureBrowser("chromium");
console.log(
  `\n${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);

for (const [name, load] of Object.entries(benchmarks)) {
  if (!wanted.includes(name)) continue;
  console.log(`\n${name}`);
  for (const { name: row, value, unit, limit, atLeast, runs, detail } of await (await load()).default()) {
    const met = (limit === undefined || value <= limit) && (atLeast === undefined || value >= atLeast);
    if (!met) process.exitCode = 1;
    const bound = limit ?? atLeast;
    const word = limit === undefined ? "reaches" : "within";
    const verdict = bound === undefined ? "" : `  ${met ? word : "MISSES"} ${bound} ${unit}`;
    const digits = COUNTED.some((counted) => counted === unit) ? 0 : 2;
    console.log(
      `  ${row}: ${runs ? medianWithRange(runs, digits) : value.toFixed(digits)} ${unit}${verdict}${detail ? `  (${detail})` : ""}`,
    );
  }
}
