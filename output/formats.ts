import type { SessionFile } from "../session/file-format.ts";
import { serializeSession, sessionName } from "../session/file/write.ts";
import { Model } from "../session/model/model.ts";
import { planReplay } from "../session/replay/plan-replay.ts";
import { rebasePlan } from "../session/replay/rebase.ts";
import type { ReplayPlan } from "../session/replay/step.ts";
import { writeHtmlReport } from "./html-report.ts";
import { writeJourney } from "./journey.ts";
import { writePlaywrightSpec } from "./playwright-spec.ts";
import { writeRecorderFlow } from "./recorder-flow.ts";

export interface ExportContext {
  /** The origin to write steps for, if not the recorded one. */
  baseUrl?: string;
  /** False leaves headings out of a test. */
  headings?: boolean;
  /** Gives the text of `dist/report.js`. */
  reportScript(): Promise<string>;
}

export interface ExportFormat {
  name: string;
  label: string;
  suffix: string;
  mime: string;
  /** Gives the text in parts. */
  write(file: SessionFile, context: ExportContext): Promise<Iterable<string>>;
}

function planOf(file: SessionFile, { baseUrl, headings }: ExportContext): ReplayPlan {
  const plan = planReplay(new Model(file.events), { headings });
  return baseUrl === undefined ? plan : rebasePlan(plan, baseUrl);
}

export const exportFormats: ExportFormat[] = [
  {
    name: "session",
    label: "Session file",
    suffix: ".navscope.json",
    mime: "application/json",
    write: async (file) => serializeSession(file),
  },
  {
    name: "playwright",
    label: "Playwright test",
    suffix: ".spec.ts",
    mime: "text/x-typescript",
    write: async (file, context) => [writePlaywrightSpec(planOf(file, context), file.redactions)],
  },
  {
    name: "journey",
    label: "Journey",
    suffix: ".journey.tsx",
    mime: "text/x-typescript",
    write: async (file, context) => [writeJourney(planOf(file, context), file.redactions)],
  },
  {
    name: "recorder",
    label: "Chrome Recorder flow",
    suffix: ".recorder.json",
    mime: "application/json",
    write: async (file, context) => [writeRecorderFlow(planOf(file, context), sessionName(file.events))],
  },
  {
    name: "html",
    label: "HTML report",
    suffix: ".html",
    mime: "text/html",
    write: async (file, context) => writeHtmlReport(file, await context.reportScript()),
  },
];
