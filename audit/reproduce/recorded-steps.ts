import type { SessionEvent, View } from "../../session/events/schema.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import type { Finding } from "../../session/findings/finding.ts";
import type { ResolveStack } from "../../session/stacks/parse.ts";
import { findSuspects, firstProofOf, type Suspect } from "../walk/suspects.ts";
import { Model } from "../../session/model/model.ts";
import { placePlan } from "../../session/replay/plan-replay.ts";
import { rebasePlan } from "../../session/replay/rebase.ts";
import type { Step } from "../../session/replay/step.ts";
import type { AuditStep, TakenStep } from "../../drive/step.ts";
import { isLateResponse } from "../../session/views/late-response.ts";

/** Pixels. */
const SCROLLED = 200;
/** A person who presses Back again sooner than this has not waited for the page. */
const HASTY_MS = 250;

export interface Recorded {
  origin: string;
  /** The steps' `from` counts its events. */
  model: Model;
  steps: TakenStep[];
  /** The ids of the navigations that the steps account for. A gap in the log, say, leaves some out. */
  covered: Set<string>;
}

/** A replay does not scroll, but some bugs need it. Gives how far the user did, in the events of one step. */
function scrolledIn(events: SessionEvent[]): number {
  const views = events.filter((event): event is View => event.type === "view" && event.frame === TOP_FRAME);
  const distances = (views.at(-1)?.panes ?? []).map(({ place, y, moved }) =>
    moved ? y - (views[0]?.panes.find((pane) => pane.place === place && !pane.moved)?.y ?? 0) : 0,
  );
  return Math.round(distances.sort((a, b) => Math.abs(b) - Math.abs(a))[0] ?? 0);
}

function mannerOf(step: Step, next: Step | undefined, own: SessionEvent[], later: SessionEvent[]): AuditStep["next"] {
  if (next?.action.kind !== "traverse" || step.action.kind === "visit" || step.navigations.length === 0)
    return undefined;
  const [start = 0, end = 0] = [own[0]?.time, later[0]?.time];
  const isLate = (event: SessionEvent): boolean => isLateResponse(event, end, start) && !event.script;
  if (later.some(isLate)) return "held";
  return step.action.kind === "traverse" && step.pause < HASTY_MS ? "at-once" : undefined;
}

/** What a person did in a session, as an audit would do it. Throws if the session has no page to open. */
export function readSteps(recorded: Model, baseUrl?: string): Recorded {
  const { plan, model, beginnings } = placePlan(recorded, false);
  const { origin, steps: planned } = baseUrl === undefined ? plan : rebasePlan(plan, baseUrl);
  const places = new Map(model.events.map((event, at) => [event, at]));
  const starts = plan.steps.map((step) => places.get(beginnings.get(step) as SessionEvent) ?? 0);
  const eventsOf = (at: number): SessionEvent[] => model.events.slice(starts[at] ?? Infinity, starts[at + 1]);
  let url: string | undefined;
  let index: number | undefined;

  const steps = planned.flatMap((step, at): TakenStep[] => {
    const { action, frame, expected } = step;
    const next = mannerOf(step, planned[at + 1], eventsOf(at), eventsOf(at + 1));
    const top = expected?.entries.find((list) => list.frame === "");
    const taken: TakenStep = { action, ...(frame.path.length > 0 && { frame }), next, from: starts[at] ?? 0, url };
    if (top && index !== undefined && plan.frames.length === 1) taken.moved = top.index - index;
    [url, index] = [top?.urls[top.index] ?? (action.kind === "visit" ? action.url : url), top?.index];
    const by = starts[at + 1] === starts[at] ? 0 : scrolledIn(eventsOf(at));
    if (Math.abs(by) < SCROLLED) return [taken];
    // Nothing but the views tells when the user scrolled.
    const scrolled = eventsOf(at).findIndex((event) => event.type === "view" && event.panes.some(({ moved }) => moved));
    return [taken, { action: { kind: "scroll", by }, from: taken.from + scrolled, url, moved: 0 }];
  });
  return { origin, model, steps, covered: new Set(plan.steps.flatMap(({ navigations }) => navigations)) };
}

/** A finding of a log with the steps that led to it, unless the log lacks some. Steps begin after a gap, so later gaps are cut off. */
export function stepsTo(
  finding: Finding,
  recorded: Model,
  resolveStack: ResolveStack,
  baseUrl?: string,
): (Recorded & { suspect: Suspect }) | undefined {
  const { events } = recorded;
  const shown = events.indexOf(recorded.navigation(finding.navigations[0] ?? "")?.events[0] as SessionEvent);
  const gap = events.findIndex(({ type }, at) => at > shown && type === "gap");
  const read = readSteps(gap < 0 ? recorded : new Model(events.slice(0, gap)), baseUrl);
  const suspect = findSuspects(read.model.events, read.steps, resolveStack).find(
    (one) => firstProofOf(one.finding) === firstProofOf(finding),
  );
  return suspect?.finding.navigations.every((id) => read.covered.has(id)) ? { ...read, suspect } : undefined;
}
