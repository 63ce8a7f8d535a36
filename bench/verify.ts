import { spawn } from "node:child_process";
import { once } from "node:events";
import { serveShop } from "../examples/shop/serve.ts";
import type { Figure } from "./measure.ts";
import { runAudit } from "./run-audit.ts";

const THIS_PAGE_ONLY = ["--exclude", "nav", "--exclude", ".switch", "--depth", "0"];

/** From starting the command, browser and all, until it has said that the shop's back-trap is fixed. */
export default async function benchmark(): Promise<Figure[]> {
  const [buggy, fixed] = [
    await serveShop(),
    await serveShop((text) => text.replace(/const fixed = .*;/, "const fixed = true;")),
  ];
  try {
    await runAudit(`${buggy.origin}/bugs/back-trap`, { name: "verify", seconds: 120, flags: THIS_PAGE_ONLY });
    const start = performance.now();
    const args = ["verify", "back-trap", "--output", ".cache/bench-audits/verify", "--base-url", fixed.origin];
    const [code] = await once(
      spawn(process.execPath, ["dist/lib/node/cli/main.js", ...args], { stdio: "ignore" }),
      "close",
    );
    if (code !== 0) throw new Error(`verify exited with ${code} on the fixed shop.`);
    return [{ name: "verify, for one finding of the shop", value: performance.now() - start, unit: "ms", limit: 5000 }];
  } finally {
    await Promise.all([buggy.close(), fixed.close()]);
  }
}
