import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { serveShop } from "../examples/shop/serve.ts";
import { tourShop } from "../examples/shop/tour.ts";
import { auditCommand } from "../node/cli/subcommands/audit.ts";
import { openWithPanel } from "../node/open/open.ts";
import { isWebUrl } from "../session/urls.ts";

try {
  const options = {
    browser: { type: "string", default: "chromium" },
    screenshot: { type: "string" },
    audit: { type: "boolean" },
  } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const browser = values.browser === "chrome" ? "chromium" : values.browser;
  if (browser !== "chromium" && browser !== "firefox")
    throw new Error(`--browser must be chromium or firefox, not "${browser}".`);
  const [typed] = positionals;
  const url = typed && !typed.includes("://") ? `http://${typed}` : typed;
  if (url && !isWebUrl(url)) throw new Error(`"${typed}" is not an http or https URL.`);

  const shop = url ? undefined : await serveShop();
  try {
    const first = url ?? `${shop?.origin}/`;
    if (values.audit) {
      const code = await auditCommand.run(first, {}, []);
      // The shop's bugs are there to be found.
      process.exitCode = shop ? 0 : code;
    } else {
      await openWithPanel(first, {
        browser,
        dist: resolve("dist"),
        tour: shop && tourShop,
        screenshot: values.screenshot,
      });
    }
  } finally {
    await shop?.close();
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
}
