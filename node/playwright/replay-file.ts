import { fileURLToPath } from "node:url";
import type { SessionFile } from "../../session/file-format.ts";
import { parseSession, type OpenedSession } from "../../session/file/read.ts";
import { Model } from "../../session/model/model.ts";
import type { Need } from "../../session/replay/needs.ts";
import { planReplay } from "../../session/replay/plan-replay.ts";
import { rebasePlan } from "../../session/replay/rebase.ts";
import { describeDivergence } from "../../drive/replay/side-by-side.ts";
import { readSessionFile } from "../session-files.ts";
import { checkPermissions, replayInTab, type Permissions } from "../tab/replay-in-tab.ts";
import type { Tab } from "../tab/tab.ts";

export interface ReplayOptions extends Permissions {
  /** Where the app is now. Default: Playwright's `baseURL`, or else the recorded origin. */
  baseURL?: string;
  /** Milliseconds that a step may take beyond its recorded time. */
  timeout?: number;
  /** False compares only URLs and entries, and not the page's heading. */
  headings?: boolean;
}

export interface ReplayResult {
  steps: number;
  /** What was done otherwise than in the recording, such as a navigation made without its link. */
  notes: string[];
}

export function adviseOption(need: Need | { kind: "base" }): string {
  if (need.kind === "base") return "set baseURL";
  if (need.kind === "value") return `pass { values: { ${JSON.stringify(need.name)}: … } }`;
  return need.kind === "post" ? "pass { allowPost: true }" : `pass { allowOrigins: ["${need.origin}"] }`;
}

async function load(source: string | URL | SessionFile): Promise<OpenedSession> {
  if (typeof source === "string") return readSessionFile(source);
  if (source instanceof URL) return readSessionFile(fileURLToPath(source));
  const file = parseSession(source);
  return { file, model: new Model(file.events) };
}

/** Rejects at the first divergence, with expected beside actual. */
export async function replayFile(
  tab: Tab,
  source: string | URL | SessionFile,
  options: ReplayOptions,
): Promise<ReplayResult> {
  const { file, model } = await load(source);
  const recorded = planReplay(model, options);
  const plan = options.baseURL ? rebasePlan(recorded, options.baseURL) : recorded;
  const settings = { ...options, redactions: file.redactions, advise: adviseOption };
  checkPermissions(plan, settings);
  const { divergence, notes } = await replayInTab(tab, plan, settings);
  if (divergence) throw new Error(describeDivergence(divergence, plan).join("\n"));
  return {
    steps: plan.steps.length,
    notes: [...plan.notes, ...Array.from(notes, ([at, note]) => `Step ${at + 1}: ${note}`)],
  };
}
