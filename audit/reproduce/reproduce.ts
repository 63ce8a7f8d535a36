import type { ElementInfo } from "../../session/events/parts.ts";
import type { SessionFile } from "../../session/file-format.ts";
import { KnownStacks } from "../../session/stacks/known-stacks.ts";
import { viewId } from "../../session/views/compare.ts";
import type { Refusal } from "../safety/refusal.ts";
import { despiteOutages } from "../walk/despite-outages.ts";
import { Halt, haltOf } from "../../drive/halt.ts";
import type { Host } from "../walk/host.ts";
import { judge } from "../walk/judge.ts";
import type { AuditStep, Device, TakenStep } from "../../drive/step.ts";
import { findSuspects, firstProofOf, type Suspect } from "../walk/suspects.ts";
import { Walk } from "../walk/walk.ts";
import { holdsAgain, thinEvidenceOf } from "./second-showing.ts";

/** A finding that has shown in a tab of its own, with the recording of that. */
export interface Reproduction extends Suspect {
  file: SessionFile;
  /** The page after each step that settled. */
  pictures: (string | undefined)[];
}

/** How far an attempt to show a finding got. */
export interface Attempt {
  refusals: readonly Refusal[];
  /** How many steps were taken whole. */
  steps: number;
  halt?: Halt;
}

export interface Wanted {
  signal: AbortSignal;
  device?: Device;
  isWanted(suspect: Suspect): boolean;
  onAttempt?(attempt: Attempt): void;
}

/** The step with the URL and the element that the file has for it, in which secrets are redacted. */
export function asRecorded(step: TakenStep, end: number | undefined, { events }: SessionFile): TakenStep {
  const { action, from } = step;
  const own = events.slice(from, end);
  if (action.kind === "visit" || action.kind === "fresh-tab") {
    if (action.url.includes("__redacted_")) return step;
    const page = own.find((event) => event.type === "document" && event.url.includes("__redacted_"));
    return page && "url" in page && page.url ? { ...step, action: { ...action, url: page.url } } : step;
  }
  if (!("element" in action)) return step;
  // What is typed is recorded late, as the next step begins.
  const inputs = own.flatMap((event) => ("element" in event && event.type !== "input" ? event.element : []));
  // What the pointer hit, such as the label over a tick box, is what a test can hit.
  const hit = action.kind === "click" ? own.find((event) => event.type === "click")?.element : undefined;
  const isOwn = ({ tag, role }: ElementInfo): boolean => tag === action.element.tag && role === action.element.role;
  const { name } = action.element;
  // Where a press opens a popup under the pointer, the click goes to what both are in.
  const isHit =
    hit?.name && hit.tag !== "body" && hit.tag !== "html" && !(name && hit.name !== name && hit.name.startsWith(name));
  const element = isHit ? hit : inputs.find(isOwn);
  return element ? { ...step, action: { ...action, element } } : step;
}

/** The recording up to a finding, with the pictures of its steps. */
async function fileOf(walk: Walk, { steps, end }: Suspect, pictures: Map<string, string>): Promise<SessionFile> {
  const whole = await walk.tab.file(walk.model);
  // What came after a step that halted is no evidence, and what came after the finding is no part of it.
  const events = steps.length < walk.steps.length ? whole.events.slice(0, end) : whole.events;
  const ids = new Set(events.map(viewId));
  const own = Array.from(pictures).filter(([id]) => ids.has(id));
  return { ...whole, events, ...(own.length > 0 && { pictures: Object.fromEntries(own) }) };
}

/** The finding is that of the file, and so the one that `check` gives. See `thinEvidenceOf` for `thin`. */
async function showOnce(
  host: Host,
  steps: readonly AuditStep[],
  { signal, device, isWanted }: Wanted,
): Promise<Attempt & { shown?: Reproduction; thin?: string[] }> {
  const tab = await host.open({ careful: true, device });
  const walk = new Walk(tab, { signal, careful: true });
  const pictures: Reproduction["pictures"] = [];
  const byView = new Map<string, string>();
  walk.afterStep = async () => {
    const picture = (pictures[walk.steps.length - 1] = await walk.picture());
    if (picture && walk.view) byView.set(viewId(walk.view), picture);
  };
  async function takeAll(): Promise<void> {
    for (const [at, step] of steps.entries())
      await walk.take(at === steps.length - 1 ? { ...step, next: undefined } : step);
  }

  try {
    const halt = await haltOf(takeAll());
    const whole = walk.steps.filter(({ halted }) => !halted);
    const attempt = { refusals: tab.refusals, steps: whole.length, halt };
    if (halt?.reason === "stopped") return attempt;
    const events = walk.model.events.slice(0, walk.steps[whole.length]?.from);
    const wanted = (await judge(tab, events, whole)).find(isWanted);
    if (!wanted) return attempt;
    const file = await fileOf(walk, wanted, byView);
    const again = findSuspects(file.events, wanted.steps, new KnownStacks(file).resolve);
    const kept = again.find(({ finding }) => firstProofOf(finding) === firstProofOf(wanted.finding));
    const thin = thinEvidenceOf(wanted.finding, events);
    return { ...attempt, shown: kept && { ...kept, cause: wanted.cause, device, file, pictures }, thin };
  } finally {
    walk.end();
    await tab.close();
  }
}

/** Takes steps with care in a fresh tab, and in a second one if the finding rests on a few lines. */
export async function reproduce(
  host: Host,
  steps: readonly AuditStep[],
  wanted: Wanted,
): Promise<Reproduction | undefined> {
  async function show(): ReturnType<typeof showOnce> {
    const attempt = await despiteOutages(host, wanted.signal, () => showOnce(host, steps, wanted)).catch(
      (error: unknown) => (error instanceof Halt ? { refusals: [], steps: 0, halt: error } : Promise.reject(error)),
    );
    wanted.onAttempt?.(attempt);
    return attempt;
  }
  const first = await show();
  if (!first.shown || !first.thin) return first.shown;
  const second = await show();
  return second.shown && holdsAgain(first.thin, second.thin) ? first.shown : undefined;
}
