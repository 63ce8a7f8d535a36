import { dirname } from "node:path";
import { test as base, type TestInfo } from "@playwright/test";
import { diagnoseFile, type Severity } from "../../session/findings/index.ts";
import { writeHtmlReport } from "../../output/html-report.ts";
import { serializeSession } from "../../session/file/write.ts";
import { Model } from "../../session/model/model.ts";
import { plural } from "../../session/plain-text.ts";
import { KnownStacks } from "../../session/stacks/known-stacks.ts";
import { reportScript } from "../package-files.ts";
import type { Tab } from "../tab/tab.ts";
import { describeSession } from "./account.ts";
import { addAttachment } from "./attachments.ts";
import { hasCacheOn } from "./back-forward-cache.ts";
import { filterFindings } from "../../session/findings/filter.ts";
import { attach, surroundings, type AttachOptions, type Navscope } from "./navscope.ts";
import { startRecording } from "./start-recording.ts";
import { traceNavigations } from "./trace-steps.ts";
import { afterTestFunction, onOwnTime } from "./test-back/after-test.ts";
import type { TestBackOptions } from "./test-back/options.ts";
import { testBack } from "./test-back/test-back.ts";
import { settingOf, withoutExcused, type Setting } from "./test-back/trial.ts";

/** The tag of a test that `testBack` leaves alone. */
const NO_BACK = "@no-back";
/** For putting things back after a walk, and for source maps. */
const MARGIN_MS = 60_000;

export interface NavscopeOptions extends Omit<AttachOptions, "baseURL" | "backForwardCache"> {
  /** When a test gets the session, the report and the account. Default: `on-failure`. */
  attach?: "on-failure" | "always" | "never";
  /** Fails a test that has findings of this severity or worse. True is `warning`. */
  failOnFindings?: boolean | Severity;
  /** The ids of rules that neither fail a test nor show in its account. */
  ignore?: string[];
  /** After each test that passes, tries Back, Forward and Reload over the history that it made. */
  testBack?: boolean | TestBackOptions;
}

export interface NavscopeFixtures {
  navscope: Navscope;
  navscopeOptions: NavscopeOptions;
}

function checkChoice(name: string, value: string | undefined, choices: string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new Error(`navscopeOptions.${name} cannot be ${JSON.stringify(value)}. Use one of ${choices.join(", ")}.`);
}

/** Attaches each tab's session and report, and one account of them all. */
async function report(tabs: Tab[], options: NavscopeOptions, info: TestInfo): Promise<void> {
  const { attach: when = "on-failure", failOnFindings = false, redact, ignore } = options;
  const failed = info.status !== info.expectedStatus && info.status !== "skipped";
  if (!failOnFindings && (when === "never" || (when === "on-failure" && !failed))) return;

  await Promise.all(tabs.map((tab) => tab.catchUp()));
  const used = tabs.filter((tab) => tab.log.model.navigations.length > 0);
  const severity = failOnFindings === true ? "warning" : failOnFindings;
  const fatal = severity ? used.flatMap((tab) => filterFindings(withoutExcused(tab), { ignore, severity })) : [];
  const attaches = when === "always" || (when === "on-failure" && (failed || fatal.length > 0));
  if (used.length === 0 || !(attaches || fatal.length > 0)) return;

  const accounts: string[] = [];
  for (const [at, tab] of used.entries()) {
    const file = await tab.file(redact);
    // From the file, so that the account has no secret that the file has not.
    const model = new Model(file.events);
    const findings = filterFindings(withoutExcused(tab, diagnoseFile(file, model)), { ignore });
    accounts.push(describeSession(model, new KnownStacks(file).resolve, findings).join("\n"));
    if (!attaches) continue;
    const number = at === 0 ? "" : `-${at + 1}`;
    const html = writeHtmlReport(file, await reportScript());
    await addAttachment(
      info,
      `navscope-session${number}`,
      `session${number}.navscope.json`,
      "application/json",
      serializeSession(file),
    );
    await addAttachment(info, `navscope-report${number}`, `navscope-report${number}.html`, "text/html", html);
  }
  const account = accounts.join("\n\n");
  if (attaches) await addAttachment(info, "navscope-account", "navscope-account.txt", "text/plain", [`${account}\n`]);
  // Reporters cut a text attachment to 300 characters, and print an error whole.
  if (failed) info.errors.push({ message: `Navscope: ${account}` });
  else if (fatal.length > 0) throw new Error(`Navscope found ${plural(fatal.length, "history bug")}.\n${account}`);
}

/** Playwright's `test`, with every page of the test's context recorded. */
export const test = base.extend<NavscopeFixtures>({
  navscopeOptions: [{}, { option: true }],
  // Not an automatic fixture, which would start a browser for a test that uses none.
  async context(
    { context, navscopeOptions, baseURL, launchOptions, httpCredentials, extraHTTPHeaders, trace },
    use,
    info,
  ) {
    checkChoice("attach", navscopeOptions.attach, ["on-failure", "always", "never"]);
    checkChoice("polyfill", navscopeOptions.polyfill, ["auto", "always"]);
    const tabs = await startRecording(context, {
      ...navscopeOptions,
      baseURL,
      folder: info.config.configFile && dirname(info.config.configFile),
      backForwardCache: hasCacheOn(launchOptions),
    });
    const setting = settingOf.get(context) as Setting;
    async function tryBack(isLate: boolean): Promise<void> {
      const hasPassed = info.status === "passed" && info.expectedStatus === "passed";
      if (!hasPassed || info.tags.includes(NO_BACK)) return;
      const reporting = { ...navscopeOptions, isLate, context: { httpCredentials, extraHTTPHeaders } };
      await onOwnTime(info, setting.settings.timeout + MARGIN_MS, () =>
        base.step("Navscope tries Back", () => testBack(setting, reporting, info)),
      );
    }
    const finishBack = navscopeOptions.testBack ? afterTestFunction(info, tryBack) : undefined;
    const tracers: (() => Promise<void>)[] = [];
    const isTraced = (typeof trace === "string" ? trace : trace.mode) !== "off";
    if (isTraced) context.on("page", (page) => void tracers.push(traceNavigations(tabs.get(page) as Tab)));
    await use(context);
    await finishBack?.();
    await Promise.all(tracers.map((end) => end()));
    await report(Array.from(tabs.values()), navscopeOptions, info);
  },
  async navscope(
    { page, navscopeOptions, baseURL, httpCredentials, extraHTTPHeaders, ignoreHTTPSErrors, locale },
    use,
    info,
  ) {
    const context = { httpCredentials, extraHTTPHeaders, ignoreHTTPSErrors, locale, viewport: page.viewportSize() };
    surroundings.set(page.context(), { info, context });
    await use(await attach(page, { ...navscopeOptions, baseURL }));
  },
});
