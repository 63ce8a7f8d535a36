import type { SessionFile } from "../../session/file-format.ts";
import { KnownStacks } from "../../session/stacks/known-stacks.ts";
import type { Host } from "../walk/host.ts";
import { findSuspects, firstProofOf, type Suspect } from "../walk/suspects.ts";
import type { AuditStep, TakenStep } from "../walk/step.ts";
import { runWalk, type Verdict } from "../walk/judge.ts";

/** A finding that has shown in a tab of its own, with the recording of that. */
export interface Reproduction extends Suspect {
  file: SessionFile;
}

/** The step with the URL and the element that the file has for it, in which secrets are redacted. */
export function asRecorded(step: TakenStep, end: number | undefined, { events }: SessionFile): TakenStep {
  const { act, from } = step;
  const own = events.slice(from, end);
  if (act.kind === "visit" || act.kind === "fresh-tab") {
    if (act.url.includes("__redacted_")) return step;
    const page = own.find((event) => event.type === "document" && event.url.includes("__redacted_"));
    return page && "url" in page && page.url ? { ...step, act: { ...act, url: page.url } } : step;
  }
  if (!("element" in act)) return step;
  const input = own.find((event) => "element" in event && event.element.tag === act.element.tag);
  return input && "element" in input ? { ...step, act: { ...act, element: input.element } } : step;
}

/** Takes steps with care in a fresh tab. The finding is that of the file, and so the one that `check` gives. */
export function reproduce(
  host: Host,
  signal: AbortSignal,
  steps: readonly AuditStep[],
  isWanted: (suspect: Suspect) => boolean,
  onWalk?: (verdict: Verdict) => void,
): Promise<Reproduction | undefined> {
  return runWalk(
    host,
    { signal, careful: true },
    async (walk) => {
      for (const step of steps) await walk.take(step === steps.at(-1) ? { ...step, next: undefined } : step);
    },
    async (verdict, walk) => {
      onWalk?.(verdict);
      const wanted = verdict.suspects.find(isWanted);
      if (!wanted) return undefined;
      const whole = await walk.tab.file(walk.model);
      // What came after a step that halted is no evidence, and what came after the finding is no part of it.
      const file =
        wanted.steps.length < walk.steps.length ? { ...whole, events: whole.events.slice(0, wanted.end) } : whole;
      const again = findSuspects(file.events, wanted.steps, new KnownStacks(file).resolve);
      const kept = again.find(({ finding }) => firstProofOf(finding) === firstProofOf(wanted.finding));
      return kept && { ...kept, cause: wanted.cause, file };
    },
  );
}
