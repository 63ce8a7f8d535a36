import { audit } from "../audit/audit.ts";
import { Traffic } from "../audit/safety/traffic.ts";
import type { Host } from "../audit/walk/host.ts";
import { serveShop } from "../examples/shop/serve.ts";
import { withBrowserHost } from "../node/audit/browser-host.ts";
import { withBrowser } from "../node/tab/open-browser.ts";
import { checkOf } from "../output/bug-report.ts";
import type { Figure } from "./measure.ts";
import { secondsFor } from "./run-audit.ts";

/** Adds the time for which each fresh tab is open to `spent`. */
function timing(host: Host, spent: { proving: number; trying: number }): Host {
  const open: Host["open"] = async (choices) => {
    const start = performance.now();
    const tab = await host.open(choices);
    const note = (): void => void (spent[choices.change ? "trying" : "proving"] += performance.now() - start);
    return choices.careful ? { ...tab, close: () => tab.close().then(note) } : tab;
  };
  return { ...host, open };
}

/** Audits the whole shop, and compares the time of the tabs that try a fix with that of those that prove a finding. */
export default async function benchmark(): Promise<Figure[]> {
  // An audit leaves "Place order" alone, and one of the shop's bugs is behind that.
  const shop = await serveShop((text) => text.replaceAll("Place order", "Continue"));
  const safety = { origin: shop.origin, allowPost: false, exclude: ["/offers"] };
  const signal = AbortSignal.timeout(secondsFor(300) * 1000);
  const plan = { url: `${shop.origin}/`, safety, signal, seed: 1, ignore: [], signedIn: false, checkOf };
  const options = { traffic: new Traffic(safety, [plan.url]), state: {}, pictures: true };
  const spent = { proving: 0, trying: 0 };
  const { found, coverage } = await withBrowser({ headed: false, manyContexts: true }, (browser) =>
    withBrowserHost(browser, options, (host) => audit(timing(host, spent), plan)),
  ).finally(shop.close);

  for (const { finding, route } of found) {
    const { rule, source, tried, also = [] } = finding;
    console.log(`    ${[rule, ...also].join(", ")} on ${route}, line ${source?.line}. ${tried?.change ?? ""}`);
  }
  const mended = found.filter(({ finding }) => finding.tried?.fixed).length;
  const detail = `${found.length} findings in ${coverage.seconds} s (${coverage.ended}), ${mended} with a fix that works`;
  return [
    { name: "Trying fixes, against proving", value: spent.trying / spent.proving, unit: "×", limit: 0.25, detail },
  ];
}
