import { launchFirefox, type Firefox, type FirefoxOptions } from "../browsers/launch-firefox.ts";
import type { Marionette } from "../browsers/marionette.ts";

/** Everything here leans on Firefox's internals. */

const OPEN_PANEL = `
  const { require } = ChromeUtils.importESModule("resource://devtools/shared/loader/Loader.sys.mjs");
  const { gDevTools } = require("devtools/client/framework/devtools");
  const toolbox = await gDevTools.showToolboxForTab(gBrowser.selectedTab, { toolId: "styleeditor", hostType: arguments[0] });
  const until = async (find) => { while (!find()) await new Promise((done) => setTimeout(done, 50)); return find(); };
  const { id } = await until(() => toolbox.getAdditionalTools().find((tool) => tool.label === "Navigation"));
  await toolbox.selectTool(id);
  const frame = toolbox.doc.getElementById("toolbox-panel-iframe-" + id);
  const panel = await until(() => frame.contentDocument.getElementById("webext-panels-browser"));
  await until(() => panel.browsingContext?.currentWindowGlobal?.documentURI.spec.endsWith("panel.html"));
  return panel.browsingContext.id;`;

const RUN_IN_PANEL = `
  const actor = BrowsingContext.get(arguments[0]).currentWindowGlobal.getActor("MarionetteCommands");
  return actor.executeScript(arguments[1], arguments[2], { timeout: 60000, sandboxName: null });`;

const WAIT_FOR_PANEL = `return (async () => {
  while (!document.querySelector(".panel:not([data-status=connecting])")) await new Promise((done) => setTimeout(done, 20));
})()`;

/** Sends a command to the browser's own window rather than to the page. */
export async function sendToChrome<Result>(
  marionette: Marionette,
  command: string,
  parameters: object,
): Promise<Result> {
  await marionette.send("Marionette:SetContext", { value: "chrome" });
  try {
    return await marionette.send<Result>(command, parameters);
  } finally {
    await marionette.send("Marionette:SetContext", { value: "content" });
  }
}

/** `body` is that of an async function, run with the browser's privileges. */
export const runInChrome = <Result>(marionette: Marionette, body: string, ...args: unknown[]): Promise<Result> =>
  sendToChrome(marionette, "WebDriver:ExecuteScript", { script: `return (async () => { ${body} })()`, args });

export async function launchFirefoxWithExtension(extension: string, options: FirefoxOptions): Promise<Firefox> {
  const prefs = { "devtools.toolbox.sidebar.width": 550, "devtools.toolbox.footer.height": 340, ...options.prefs };
  const firefox = await launchFirefox({ ...options, prefs });
  try {
    await firefox.marionette.send("WebDriver:SetTimeouts", { script: 60_000 });
    await firefox.marionette.send("WebDriver:SetWindowRect", { width: 1400, height: 900 });
    await firefox.marionette.send("Addon:Install", { path: extension, temporary: true });
    return firefox;
  } catch (error) {
    await firefox.close();
    throw error;
  }
}

/** Runs a function body in the panel. */
export type RunInPanel = <Result>(body: string, ...args: unknown[]) => Promise<Result>;

/** Opens DevTools on the selected tab, with the Navigation tab showing. */
export async function openFirefoxPanel(
  marionette: Marionette,
  dock: "right" | "bottom" = "right",
): Promise<RunInPanel> {
  const id = await runInChrome<number>(marionette, OPEN_PANEL, dock);
  const run: RunInPanel = (body, ...args) => runInChrome(marionette, RUN_IN_PANEL, id, body, args);
  await run(WAIT_FOR_PANEL);
  return run;
}
