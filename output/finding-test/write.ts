import type { TestCheck } from "../../audit/walk/host.ts";
import type { Suspect } from "../../audit/walk/suspects.ts";
import { describeSteps, type AuditStep, type Device } from "../../drive/step.ts";
import { describeSource } from "../../session/findings/describe-finding.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { pageKind } from "../../session/routes.ts";
import { ruleOf } from "../../session/rules/list.ts";
import type { Expectation } from "../../session/rules/support/expectation.ts";
import type { Redaction } from "../../session/file-format.ts";
import type { Model } from "../../session/model/model.ts";
import { ActionWriter, useBaseUrl } from "../playwright-actions.ts";
import { describeTrial } from "../reports/reported.ts";
import { comment, literal } from "../source-text.ts";
import { accessCode, type TestAccess } from "./access-code.ts";
import { entryChecks } from "./entry-checks.ts";
import { gatherEvidence, type Check, type CheckWriters, type Evidence } from "./evidence.ts";
import { supportFor } from "./helpers.ts";
import { indented, stepCode } from "./step-code.ts";
import { viewChecks } from "./view-checks.ts";
import { writeChecks } from "./write-checks.ts";

const checks: CheckWriters<Expectation> = { ...entryChecks, ...writeChecks, ...viewChecks };

function checkFor(evidence: Evidence): Check & { title: string } {
  const rule = ruleOf(evidence.finding.rule);
  if (!rule) throw new Error(`There is no rule "${evidence.finding.rule}".`);
  const expectation = rule.expects(evidence);
  const write = checks[expectation.kind] as (evidence: Evidence, expectation: Expectation) => Check;
  return { title: expectation.title, ...write(evidence, expectation) };
}

const QUIET_MS = 500;
const STEP_TIMEOUT_MS = 20_000;

const WITH_CACHE = [
  comment("This needs the back/forward cache, which Playwright turns off, and which its headless shell lacks."),
  "test.use({",
  '  channel: [({ channel }, use) => use(channel ?? "chromium"), { scope: "worker" }],',
  "  launchOptions: [",
  '    ({ launchOptions }, use) => use({ ...launchOptions, ignoreDefaultArgs: ["--disable-back-forward-cache"] }),',
  '    { scope: "worker" },',
  "  ],",
  "});",
];

/** Less its browser, since the audit has seen the bug in Chromium. */
const onDevice = ({ name }: Device): string[] => [
  `const { viewport, userAgent, isMobile, hasTouch } = devices[${literal(name)}]!;`,
  "test.use({ viewport, userAgent, isMobile, hasTouch });",
];

const EXPECT_CACHE = `expect(await page.evaluate(() => "chrome" in window), "a whole Chromium, not the headless shell").toBe(true);`;

export interface TestSetting {
  origin: string;
  redactions?: readonly Redaction[];
  /** The path of the storage state that the steps began with. */
  storageState?: string;
  access?: TestAccess;
  /** The project has the package, so the test imports its helpers and is short. */
  importsHelpers?: boolean;
  /** What was done before the steps, such as logging in. */
  prelude?: { steps: AuditStep[]; redactions?: readonly Redaction[] };
}

/** An app that was seen to action late is waited for twice as long. */
function quietAfter({ steps, navigations, model, stepOf }: Evidence, step: number): number | undefined {
  const own = navigations.filter((one) => stepOf(one) === step && one.cause.kind === "script");
  const pauses = own.map(
    ({ start, parent }) => start - (parent?.start ?? model.events[steps[step]?.from ?? 0]?.time ?? start),
  );
  const quiet = Math.ceil((Math.max(0, ...pauses) * 2) / QUIET_MS) * QUIET_MS;
  return quiet > QUIET_MS ? Math.min(quiet, STEP_TIMEOUT_MS) : undefined;
}

/** However slow the app is, the next step must not come before its redirect. A fix keeps the page that it leads to. */
function redirectAfter({ steps, model, stepOf }: Evidence, step: number): string | undefined {
  const route = pageKind(steps[step + 1]?.url ?? "");
  const own = model.navigations.filter((one) => stepOf(one) === step && one.frame === TOP_FRAME && one.to);
  const isRedirect = own.at(-1)?.cause.kind === "script" && own.some(({ url }) => pageKind(url) !== route);
  if (!steps[step + 1] || steps[step]?.action.kind === "traverse" || !isRedirect || route.includes("__redacted_"))
    return undefined;
  const path = route
    .replace(/\/$/, "")
    .replace(/[^\w:]/g, "\\$&")
    .replaceAll(":id", "[^/]+")
    .replace("\\#", "[^#]*#");
  return `/\\/\\/[^/]+${path}\\/?([?#]|$)/`;
}

/** A step and its wait, as one statement. */
function compact(statements: string[]): string[] {
  const [, wait] = /^await (settle\(\d*\));$/.exec(statements.at(-1) ?? "") ?? [];
  const [, action] = /^(await .*\));$/.exec(statements.at(-2) ?? "") ?? [];
  return wait && action ? [...statements.slice(0, -2), `${action}.then(() => ${wait});`] : statements;
}

function usesCache(evidence: Evidence): boolean {
  const { finding, model, culprit } = evidence;
  const returns = model.navigations.filter(({ type, start }) => type === "traverse" && start <= culprit.start);
  const isRestored = returns.some(({ events }) => events.some(({ type }) => type === "pageshow"));
  return isRestored || ruleOf(finding.rule)?.expects(evidence).kind === "from-cache";
}

function preludeCode({ origin, prelude }: TestSetting, actions: ActionWriter): string[] {
  if (!prelude) return [];
  const own = new ActionWriter(origin, prelude.redactions ?? [], actions.variables);
  const code = stepCode(prelude.steps, { actions: own, cached: false, quietAfter: () => undefined });
  return [comment("The way to where the audit began"), ...code.flat(), 'await page.goto("about:blank");', ""];
}

/** A Playwright test that takes a finding's steps and asserts the right behaviour. It fails until the bug is fixed. */
export function writeFindingTest(
  suspect: Pick<Suspect, "finding" | "steps" | "device">,
  model: Model,
  setting: TestSetting,
): string {
  const { origin, redactions = [], storageState, prelude, importsHelpers } = setting;
  const evidence = gatherEvidence(suspect, model);
  const { finding, steps } = evidence;
  const { device } = suspect;
  const { title, before, lines } = checkFor(evidence);
  const cached = usesCache(evidence);
  const actions = new ActionWriter(origin, redactions);
  const sentences = describeSteps(steps, origin, device);
  const code = stepCode(steps, {
    actions,
    cached,
    touch: device?.touch,
    quietAfter: (step) => quietAfter(evidence, step),
    redirectAfter: (step) => redirectAfter(evidence, step),
  });
  const body = [
    `test.setTimeout(${(steps.length + (prelude?.steps.length ?? 0) + 1) * STEP_TIMEOUT_MS});`,
    ...(cached ? [EXPECT_CACHE] : []),
    "const settle = watchWork(page);",
    ...(importsHelpers ? [] : [""]),
    ...preludeCode(setting, actions),
    ...code.flatMap((statements, at) => [
      ...(before?.step === at ? before.lines : []),
      ...(importsHelpers ? compact(statements) : [comment(`${at + 1}. ${sentences[at]}`), ...statements, ""]),
    ]),
    ...lines,
  ];
  const access = setting.access ? accessCode(setting.access) : [];
  const { imports, helpers } = supportFor([...access, ...body].join("\n"), importsHelpers);
  const about = [
    `${finding.rule}: ${finding.message}`,
    ...describeSource(finding).slice(0, 1),
    `Fix: ${finding.fix}`,
    ...describeTrial(finding),
  ];
  const state = `test.use({ storageState: process.env.STORAGE_STATE ?? ${literal(storageState ?? "")} });`;
  return [
    device ? imports.replace("{ ", "{ devices, ") : imports,
    "",
    ...(importsHelpers ? [comment(`Navscope ${finding.id}, ${about[0]}`)] : [...about.map(comment), ""]),
    ...useBaseUrl(origin),
    ...(storageState === undefined ? [] : [state]),
    ...access,
    ...(device ? onDevice(device) : []),
    ...(cached ? WITH_CACHE : []),
    "",
    `test(${literal(title)}, async ({ page }) => {`,
    ...indented(body),
    "});",
    "",
    ...helpers.flatMap((helper) => [helper, ""]),
  ].join("\n");
}

/** The check of that test alone, for an audit to run between the steps that it takes itself. */
export function writeTestCheck(suspect: Pick<Suspect, "finding" | "steps">, model: Model): TestCheck {
  const evidence = gatherEvidence(suspect, model);
  const { before = { step: 0, lines: [] }, lines } = checkFor(evidence);
  const steps = evidence.steps.length;
  const body = [
    "const settle = watchWork(page);",
    `await takeUntil(${before.step});`,
    ...before.lines,
    `await takeUntil(${steps});`,
    ...lines,
  ].join("\n");
  return { source: [body, ...supportFor(body).helpers.filter((one) => !one.startsWith("declare"))].join("\n"), steps };
}
