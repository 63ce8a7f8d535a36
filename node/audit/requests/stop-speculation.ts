import type { BrowserContext } from "playwright-core";

/**
 * Chromium shows DevTools no request that speculation rules make, so none could be refused. Rules end when their script
 * leaves the document, and are acted on only after observers have run. The script is put back, for whoever looks for it.
 */
export async function stopSpeculation(context: BrowserContext): Promise<void> {
  await context.addInitScript(() => {
    const scripts = document.getElementsByTagName("script");
    new MutationObserver(() => {
      for (const script of Array.from(scripts)) {
        if (script.type.toLowerCase() !== "speculationrules") continue;
        script.type = "text/plain";
        script.parentNode?.insertBefore(script, script.nextSibling);
      }
    }).observe(document, { childList: true, subtree: true });
  });
}
