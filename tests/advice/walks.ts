/** Each letter waits for its URL, since some routers drop a navigation that the next one overtakes. */
async function type(page) {
  for (const words of ["r", "ro", "rop"]) {
    await page.getByLabel("Words").press(words.at(-1));
    await page.waitForURL(`**?q=${words}`, { waitUntil: "commit" });
  }
}

async function scroll(page) {
  await page.mouse.wheel(0, 1500);
  await page.waitForFunction(() => scrollY === 1500);
}

/** By rule, how to meet its bug in the apps of tests/apps/advice, and the heading that this `ends` on once it is mended. */
export const walks = {
  "stale-view": { steps: ["First item", "Next item", "Back"], ends: "Item 1" },
  "stale-title": { steps: ["Our tea", "To coffee", "Back"], ends: "Tea" },
  "state-lost": { steps: ["The list", "In stock", "About us", "Back"], ends: "List" },
  "overlay-left": { steps: ["The gallery", "Zoom", "Back"], ends: "Home" },
  "entry-spam": { steps: ["The search", type, "Back"], ends: "Home" },
  "close-pushes": { steps: ["The guide", "Open", "Close"], ends: "Guide" },
  "forward-lost": { steps: ["The report", "About us", "Back"], ends: "Report" },
  "back-trap": { steps: ["My account", "Back"], ends: "Home" },
  "duplicate-entry": { steps: ["The search", "Find tea", "Find tea"], ends: "Search" },
  "state-overwritten": { steps: ["The tabs", "Second tab"], ends: "Tabs" },
  "blocker-desync": { steps: ["The editor", "Back"], ends: "Editor" },
  "scroll-lost": { steps: ["The archive", scroll, "About us", "Back"], ends: "Archive", judgedAt: "scrollcheck" },
  "redirect-loop": {
    from: "/loop/orders",
    steps: [(page) => page.getByRole("heading", { name: "At login" }).waitFor()],
    ends: "At login",
  },
  "stale-restore": { steps: ["The checkout", "Order", "Back"], ends: "Checkout" },
  "missing-entry": { steps: ["The search", "The start", "In place"], ends: "About" },
  "broken-return": { steps: ["The gallery", "Load anew", "Back"], ends: "Gallery" },
  "broken-link-to-entry": { steps: ["Our tea", "Reload"], ends: "Tea" },
};

/** A guard that is met by Back, and not by a link. A second Back has to get past it. */
export const afterSigningOut = { steps: ["Join", "Quit", "Back", "Back"], ends: "Home" };
