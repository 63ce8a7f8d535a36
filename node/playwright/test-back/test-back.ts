import { relative } from "node:path";
import type { TestInfo } from "@playwright/test";
import { describeSteps } from "../../../drive/step.ts";
import { Redactor } from "../../../output/redactor.ts";
import type { ReportedFinding, TestPlace } from "../../../output/reports/reported.ts";
import { comment, literal } from "../../../output/source-text.ts";
import { diagnoseFile } from "../../../session/findings/diagnose-file.ts";
import { serializeSession } from "../../../session/file/write.ts";
import { keysOf } from "../../../session/findings/keys.ts";
import { plainLine } from "../../../session/plain-text.ts";
import { pageKind } from "../../../session/routes.ts";
import { KnownStacks } from "../../../session/stacks/known-stacks.ts";
import { originOf, pathOf } from "../../../session/urls.ts";
import { addSecrets } from "../../audit/start/known-secrets.ts";
import type { StartingState } from "../../audit/start/starting-state.ts";
import { describeFinding } from "../../report-findings.ts";
import type { Tab } from "../../tab/tab.ts";
import { addAttachment } from "../attachments.ts";
import { filterFindings } from "../../../session/findings/filter.ts";
import { withoutSoftFailures } from "./after-test.ts";
import { RECORD, type BackRecord, type Met } from "./record.ts";
import {
  isJudged,
  isOwnStep,
  sightFindings,
  settingOf,
  withoutExcused,
  originOfApp,
  tryBack,
  walkedIn,
  type Setting,
  type Sighted,
} from "./trial.ts";

const LATE =
  "This version of Playwright does not tell when a test's function ends, so Back was tried after its afterEach hooks.";

export interface Reporting {
  redact?: boolean;
  ignore?: string[];
  attach?: string;
  /** The walk comes after the test's hooks, and not before them. */
  isLate?: boolean;
  /** What the test's context was made with, which may hold secrets. */
  context: StartingState["context"];
}

const placeOf = ({ titlePath, file, line, project }: TestInfo): TestPlace => ({
  title: titlePath.slice(1).join(" › "),
  file: relative(".", file).replaceAll("\\", "/"),
  line,
  ...(project.name && { project: project.name }),
});

/** A fix often changes which entries there are, so these lines name no steps. */
function linesToAdd({ finding: { rule, also = [], message }, steps }: Sighted, tab: Tab): string[] {
  const at = tab.page.context().pages().indexOf(tab.page);
  const subject = at > 0 ? `page.context().pages()[${at}]` : "page";
  const matcher = steps.every(isOwnStep) ? "toHaveNoFindings" : "toSurviveBack";
  return [
    comment(`Fails while: ${message}`),
    `await expect(${subject}).${matcher}({ only: [${[rule, ...also].map(literal).join(", ")}] });`,
  ];
}

function describe(sighted: Sighted, tab: Tab, origin: string, test: TestPlace): Met {
  const { finding } = sighted;
  const steps = sighted.steps.filter((step) => !isOwnStep(step));
  const pressed = describeSteps(steps, origin).map((sentence, at) =>
    steps[at]?.action.kind === "traverse" ? `${sentence}, to ${pathOf(steps[at].to)}` : sentence,
  );
  return {
    finding: {
      ...finding,
      steps: [`Run the test “${test.title}”`, ...pressed],
      ledBy: [test],
      addToTest: linesToAdd(sighted, tab),
    },
    causes: keysOf(finding, tab.log.model),
    route: steps.length > 0 ? pageKind(steps.at(-1)?.to ?? "") : finding.route,
  };
}

function describeReach(tabs: Tab[], origin: string): Omit<BackRecord, "findings"> {
  const walks = tabs.flatMap((tab) => walkedIn(tab) ?? []);
  const steps = walks.flatMap((walked) => walked.steps);
  const name = (url: string): string => (originOf(url) === origin ? pathOf(url) : (originOf(url) ?? ""));
  const refused = new Set(steps.flatMap(({ missed }) => missed ?? []));
  return {
    version: 1,
    origin,
    tried: steps.filter(isJudged).map(({ to }) => name(to)),
    skipped: [
      ...walks.flatMap(({ passedOver }) => passedOver.map(({ reason, url }) => ({ reason, path: name(url) }))),
      ...steps.flatMap(({ missed, usedUp, to }): BackRecord["skipped"] => {
        if (missed !== undefined) return [{ reason: "refused", path: name(to), detail: missed }];
        return usedUp ? [{ reason: "used-up", path: name(to) }] : [];
      }),
    ],
    isUnfinished: walks.some(({ stopped }) => stopped !== undefined),
    warnings: [
      ...walks.flatMap(({ stopped }) => (stopped ? `Back was not tried to the end. ${stopped}` : [])),
      ...Array.from(
        refused,
        (request) =>
          `A page was refused ${request}, and was not judged. If that only reads, list it in testBack's allowRead.`,
      ),
    ],
  };
}

async function createRedactor(tabs: Tab[], { context }: Reporting): Promise<Redactor> {
  const redactor = new Redactor();
  const cookies =
    (await tabs[0]?.page
      .context()
      .cookies()
      .catch(() => [])) ?? [];
  addSecrets(redactor, { context, storageState: { cookies, origins: [] } });
  return redactor;
}

/** Walks each open page of a test that has passed, and then attaches and annotates what came of it. */
export async function testBack(setting: Setting, reporting: Reporting, info: TestInfo): Promise<void> {
  const { redact = true, ignore, attach } = reporting;
  const tabs = setting.tabs();
  const signal = AbortSignal.timeout(setting.settings.timeout);
  const [softFailure] = await withoutSoftFailures(info, async () => {
    for (const [at, tab] of tabs.entries()) {
      // A popup with one entry has no Back, and is often a receipt or a callback that is not meant to load twice.
      if (at === 0 || tab.log.model.joint.steps.length > 1) await tryBack(tab, setting, signal);
    }
  });
  const origin = originOfApp(setting);
  if (!origin) return;

  const redactor = redact ? await createRedactor(tabs, reporting) : undefined;
  const reach = describeReach(tabs, origin);
  if (softFailure) reach.warnings.push(`An assertion of the test's failed while Back was tried: ${softFailure}`);
  if (reporting.isLate) reach.warnings.push(LATE);
  redactor?.learn(reach);
  const findings: Met[] = [];
  for (const [at, tab] of tabs.entries()) {
    // Most tests show nothing, and a large app's source maps cost more than their walks do.
    if (
      filterFindings(withoutExcused(tab), { ignore }).length === 0 &&
      !settingOf.get(tab.page.context())?.config.accept
    )
      continue;
    const recorded = await tab.file(redact);
    const [file] = redactor?.passWith(recorded, {}) ?? [recorded];
    const session = attach === "never" ? undefined : `${RECORD}-session${at === 0 ? "" : `-${at + 1}`}`;
    const own = sightFindings(
      tab,
      filterFindings(diagnoseFile(file), { ignore }),
      file.events,
      new KnownStacks(file).resolve,
    );
    findings.push(...own.map((one) => ({ ...describe(one, tab, origin, placeOf(info)), session })));
    // With `preserveOutput`, Playwright deletes a passed test's files before the reporter reads them.
    if (session && info.config.preserveOutput !== "always")
      info.attachments.push({
        name: session,
        contentType: "application/json",
        body: Buffer.from(Array.from(serializeSession(file)).join("")),
      });
    else if (session)
      await addAttachment(info, session, `${session}.navscope.json`, "application/json", serializeSession(file));
  }

  const whole: BackRecord = { ...reach, findings };
  const record = redactor?.pass(whole) ?? whole;
  info.attachments.push({ name: RECORD, contentType: "application/json", body: Buffer.from(JSON.stringify(record)) });
  const found: ReportedFinding[] = record.findings.map(({ finding }) => finding);
  for (const { severity, rule, message } of found)
    info.annotations.push({ type: "navscope", description: plainLine(`${severity} ${rule}: ${message}`) });
  for (const warning of record.warnings)
    info.annotations.push({ type: "navscope-warning", description: plainLine(warning) });
  if (found.length === 0 || attach === "never") return;
  const text = found.flatMap((finding) => describeFinding(finding)).map((line) => `${plainLine(line.slice(2))}\n`);
  await addAttachment(info, "navscope-findings", "navscope-findings.txt", "text/plain", text);
}
