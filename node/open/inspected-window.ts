import { interruption } from "../interruption.ts";
import { launchChromium, openChromiumPanel } from "./chromium-devtools.ts";
import { launchFirefoxWithExtension, openFirefoxPanel, sendToChrome } from "./firefox-devtools.ts";

/** The key under which WebDriver returns an element. */
const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

/** A browser window with the panel open on its one tab. */
export interface InspectedWindow {
  goTo(url: string): Promise<void>;
  click(selector: string): Promise<void>;
  type(selector: string, text: string): Promise<void>;
  back(): Promise<void>;
  /** Evaluates an expression in the panel. */
  readPanel<Result>(expression: string): Promise<Result>;
  /** A PNG of DevTools. */
  screenshot(): Promise<Buffer>;
  /** Resolves when the user has closed the browser. */
  closed: Promise<unknown>;
  close(): Promise<void>;
}

async function inChromium(executablePath: string, extension: string, headless: boolean): Promise<InspectedWindow> {
  const context = await launchChromium({ executablePath, extension, headless });
  const closed = new Promise((resolve) => context.once("close", resolve));
  try {
    const page = context.pages()[0] ?? (await context.newPage());
    // With no listener Playwright would dismiss the page's dialogs, which are for the user to answer.
    if (!headless) context.on("dialog", () => {});
    const { panel } = await openChromiumPanel(page);
    return {
      goTo: async (url) => void (await page.goto(url, { waitUntil: "domcontentloaded" })),
      click: (selector) => page.click(selector),
      type: (selector, text) => page.fill(selector, text),
      back: async () => void (await page.goBack()),
      readPanel: (expression) => panel.evaluate(expression),
      screenshot: async () => (await panel.frameElement()).screenshot(),
      closed,
      close: () => context.close(),
    };
  } catch (error) {
    await context.close();
    throw error;
  }
}

async function inFirefox(executablePath: string, extension: string, headless: boolean): Promise<InspectedWindow> {
  const firefox = await launchFirefoxWithExtension(extension, { executablePath, headless });
  const { marionette, closed, close } = firefox;
  const find = async (selector: string): Promise<string | undefined> =>
    (
      await marionette.send<Record<string, string>>("WebDriver:FindElement", { using: "css selector", value: selector })
    )[ELEMENT];
  try {
    await marionette.send("WebDriver:SetTimeouts", { implicit: 10_000 });
    await marionette.send("WebDriver:Navigate", { url: "about:blank" });
    const runInPanel = await openFirefoxPanel(marionette);
    return {
      goTo: (url) => marionette.send("WebDriver:Navigate", { url }),
      click: async (selector) => marionette.send("WebDriver:ElementClick", { id: await find(selector) }),
      type: async (selector, text) => marionette.send("WebDriver:ElementSendKeys", { id: await find(selector), text }),
      back: () => marionette.send("WebDriver:Back"),
      readPanel: (expression) => runInPanel(`return ${expression}`),
      screenshot: async () =>
        Buffer.from(await sendToChrome<string>(marionette, "WebDriver:TakeScreenshot", { full: false }), "base64"),
      // Playwright does this for Chromium. Here Ctrl+C would leave the profile behind.
      closed: headless ? closed : Promise.race([closed, interruption()]),
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

export const windowOpeners = { chromium: inChromium, firefox: inFirefox };
