// The functions that a generated test calls. It imports them, or in a project without Navscope has copies of them.
import { expect, type Frame, type Locator, type Page } from "@playwright/test";

/** Gives a function that waits until the page has loaded, rendered and navigated nothing for a while. */
export function watchWork(page: Page) {
  const deadlines = new Map<unknown, number>();
  const answered = new Set<string>();
  let busyAt = 0;
  const touch = () => (busyAt = Date.now());
  const pathOf = (request: { url(): string }) => request.url().replace(/\?.*/, "");
  page.on("request", (request) => {
    // A path that is asked again may be a long poll's, which the server holds open.
    const patience = answered.has(pathOf(request)) ? 3000 : 15_000;
    if (/^(document|script|fetch|xhr)$/.test(request.resourceType())) deadlines.set(request, Date.now() + patience);
  });
  page.on("requestfinished", (request) => deadlines.delete(request) && answered.add(pathOf(request)) && touch());
  page.on("requestfailed", (request) => deadlines.delete(request) && touch());
  page.on("framenavigated", touch);
  const read = async () => {
    await new Promise((resolve) => setTimeout(resolve, 50));
    // A large page is rendered in many small tasks, which show in no other way.
    const { didTimeout } = await new Promise<IdleDeadline>((resolve) => requestIdleCallback(resolve, { timeout: 500 }));
    if (didTimeout) return String(performance.now());
    const fades = ({ effect }: Animation) =>
      (effect as KeyframeEffect).target?.textContent && effect?.getComputedTiming().endTime !== Infinity;
    return (
      document.body?.innerText +
      document
        .getAnimations()
        .filter(fades)
        .map(({ currentTime }) => currentTime)
    );
  };
  return async (quiet = 500) => {
    const start = touch();
    const isBusy = () => Math.max(busyAt + quiet, ...deadlines.values()) > Date.now();
    for (let before; isBusy() && Date.now() - start < 15_000 + quiet;) {
      const text = await page.evaluate(read).catch(() => page.waitForTimeout(50));
      // A clock never stops.
      if (text !== before && Date.now() - start < 3000) touch();
      before = text;
    }
    deadlines.clear();
    answered.clear();
  };
}

/** Back or Forward. Playwright's own would wait for ever if the app blocks it, or if the page comes from the cache. */
export async function traverse(page: Page, steps: number) {
  await page
    .evaluate((delta) => history.go(delta), steps)
    .catch((error) => expect(error.message).toContain("destroyed"));
}

/** Acts, and goes on as soon as the URL has changed, without waiting for the page. */
export async function untilMoved(page: Page, act: () => Promise<void>) {
  await Promise.all([page.waitForEvent("framenavigated", { timeout: 1000 }).catch(() => {}), act()]);
}

/** Holds up the page's requests for data, as a slow network does. */
export async function holdResponses(page: Page) {
  const held: (() => void)[] = [];
  let holding = true;
  await page.route("**/*", async (route) => {
    if (holding && /fetch|xhr/.test(route.request().resourceType())) await new Promise<void>((go) => held.push(go));
    await route.fallback().catch(() => {});
  });
  return {
    async passLaterOnes() {
      for (let waited = 0; held.length === 0 && waited < 5000; waited += 50) await page.waitForTimeout(50);
      holding = false;
    },
    release: () => page.waitForTimeout(500).then(() => held.forEach((go) => go())),
  };
}

/** Loads a URL as a new tab would, with no history state and no session storage. */
export async function openAfresh(page: Page, url = page.url(), referer?: string) {
  await page.evaluate(() => sessionStorage.clear()).catch(() => {});
  await page.goto("about:blank");
  await page.goto(url, { referer });
}

/** The entries of the app's origin, and which of them is showing. */
export function historyOf(scope: Page | Frame) {
  return scope.evaluate(() => ({
    entries: navigation.entries().map(({ key, url }) => ({ key, url })),
    index: navigation.currentEntry?.index ?? -1,
    tabLength: history.length,
  }));
}

/** Gives a list that gets each URL that the page moves to or loads from now on. */
export function watchStops(page: Page) {
  const stops: string[] = [];
  page.on("request", (request) => request.isNavigationRequest() && stops.push(request.url()));
  page.on("framenavigated", (frame) => frame.url() !== stops.at(-1) && stops.push(frame.url()));
  return stops;
}

/** Runs a script before the app in each document, and gives a list of all that it tells. */
export async function collect(page: Page, script: (tell: (text: string) => void) => void) {
  const told: string[] = [];
  await page.exposeFunction("tellTest", (text: string) => told.push(text));
  await page.addInitScript(`(${String(script)})(tellTest)`);
  return told;
}

/** What the page shows: each heading, each other element's own text, and each picture's name. */
export function linesOf(scope: Page | Frame) {
  return scope.locator("body, body *").evaluateAll((elements) =>
    elements.flatMap((element) => {
      const { left, right, width } = element.getBoundingClientRect();
      const inSight = width > 1 && right + scrollX > 0 && left < innerWidth;
      if (!inSight || !element.checkVisibility({ opacityProperty: true, visibilityProperty: true })) return [];
      const own = Array.from(element.childNodes, (node) => (node instanceof Text ? node.data : "")).join("");
      const heading = element.matches("h1, h2, h3, [role=heading]") && element.textContent;
      const picture = element instanceof HTMLImageElement && (element.alt || element.src.replace(/[?#].*|.*\//g, ""));
      const drawing = element.matches("svg, canvas") && (element.ariaLabel || element.getAttribute("title"));
      const text =
        picture || drawing
          ? `[${picture || drawing}]`
          : heading
            ? heading.replace(/^[\s#¶§]+|[\s#¶§\u200b]+$/g, "")
            : own;
      return text.replace(/\s+/g, " ").trim() || [];
    }),
  );
}

/** How many lines only one of two readings of a page has, less those of clocks. */
export function countChanges(before: string[], after: string[]) {
  const isSteady = (line: string) => !/\d:\d\d|\d ?[a-z]+ ago\b/.test(line);
  const onlyIn = (one: string[], other: string[]) =>
    new Set(one.filter((line) => isSteady(line) && !other.includes(line))).size;
  return onlyIn(before, after) + onlyIn(after, before);
}

/** Turns the wheel at a point, a little at a time. */
export async function scrollBy(page: Page, pixels: number, x: number, y: number) {
  const turns = Math.ceil(Math.abs(pixels) / 400);
  await page.mouse.move(x, y);
  for (let turn = 0; turn < turns; turn++) {
    await page.mouse.wheel(0, Math.round(pixels / turns));
    await page.waitForTimeout(50);
  }
}

/** What a control is set to. */
export function valueOf(control: Locator) {
  return control.evaluate((element: HTMLInputElement) => {
    const { type, checked, value, ariaPressed, ariaChecked, ariaSelected } =
      element instanceof HTMLLabelElement ? (element.control as HTMLInputElement) : element;
    return ariaPressed ?? ariaChecked ?? ariaSelected ?? (/checkbox|radio/.test(type) ? checked : value);
  });
}

/** What the page's controls are set to. A custom select shows its value beside its input. */
export function controlsOf(scope: Page | Frame) {
  const controls =
    "input:not([type=hidden]), textarea, select, [role=combobox], [aria-haspopup=listbox], [aria-pressed], [aria-checked], [role=tab]";
  return scope.locator(controls).evaluateAll((elements: HTMLInputElement[]) =>
    elements.map((element) => {
      const { type, checked, value, ariaPressed, ariaChecked, ariaSelected, role, textContent } = element;
      const state =
        ariaPressed ?? ariaChecked ?? ariaSelected ?? (/checkbox|radio/.test(type) ? String(checked) : null);
      if (state) return `${element.labels?.[0]?.textContent ?? textContent} ${state}`.trim();
      if (element instanceof HTMLSelectElement) return `${element.selectedOptions[0]?.text} of ${element.length}`;
      const box = element.localName === "input" ? element.parentElement?.parentElement : element;
      return value || (role === "combobox" || element.ariaHasPopup ? (box?.textContent ?? "") : "");
    }),
  );
}

/** The names of what is selected or current, and the URLs of the pictures and frames that show. */
export function marksOf(scope: Page | Frame) {
  const marked = "[aria-selected=true], [aria-current]:not([aria-current=false]), img, iframe";
  return scope
    .locator(marked)
    .filter({ visible: true })
    .evaluateAll((elements) =>
      elements.map((element) => {
        if (element instanceof HTMLImageElement) return element.src;
        if (element instanceof HTMLIFrameElement) return element.contentDocument?.URL ?? element.title;
        return (element.ariaLabel || element.textContent || "").replace(/\s+/g, " ").trim();
      }),
    );
}

/** How many of the controls that show take no clicks. */
export function countInert(scope: Page | Frame) {
  return scope
    .locator("input, select, textarea, button")
    .filter({ visible: true })
    .evaluateAll(
      (controls) =>
        controls.filter((one) => one.closest("[inert]") || getComputedStyle(one).pointerEvents === "none").length,
    );
}

/** How far the document is scrolled, or whatever in it is scrolled furthest. */
export function offsetOf(scope: Page | Frame) {
  const furthest = (elements: Element[]) => elements.reduce((most, { scrollTop }) => Math.max(most, scrollTop), 0);
  return scope.locator("*").evaluateAll(furthest);
}

/** How many dialogs and backdrops lie over the page. */
export function countCovers(scope: Page | Frame) {
  return scope.evaluate(() => {
    const backdrops = document.elementsFromPoint(innerWidth / 2, innerHeight / 3).filter((layer) => {
      const { position, zIndex } = getComputedStyle(layer);
      const { width, height } = layer.getBoundingClientRect();
      const floats = position === "fixed" || (position === "absolute" && Number(zIndex) > 0);
      return floats && width >= innerWidth * 0.85 && height >= innerHeight * 0.85;
    });
    const dialogs = Array.from(document.querySelectorAll(":modal, [aria-modal=true]"));
    const all = new Set([...backdrops, ...dialogs.filter((dialog) => dialog.checkVisibility())]);
    const outer = (layer: Element) => !Array.from(all).some((other) => other !== layer && other.contains(layer));
    return Array.from(all).filter((layer) => outer(layer) && !layer.matches("html, body, main, :has(main)")).length;
  });
}

export function canScroll(scope: Page | Frame) {
  return scope.evaluate(() =>
    [document.documentElement, document.body].every((element) => {
      const { overflowY, position } = getComputedStyle(element);
      return !/hidden|clip/.test(overflowY) && position !== "fixed";
    }),
  );
}
