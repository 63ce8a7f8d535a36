import { Diagnoser } from "../../session/findings/diagnoser.ts";
import type { SessionEvent } from "../../session/events/schema.ts";
import type { Navigation } from "../../session/history.ts";
import { LONG_REST_MS } from "../../session/limits.ts";
import { Model } from "../../session/model/model.ts";
import { ruleOf } from "../../session/rules/list.ts";
import type { AuditTab } from "./host.ts";
import type { TakenStep } from "../../drive/step.ts";
import { findSuspects, type Suspect } from "./suspects.ts";

/** A step that the site's own answers did not carry through tells nothing about the site. */
function isSound({ steps, involved }: Suspect): boolean {
  return !steps.at(-1)?.refused && !steps.slice(Math.min(...involved)).some(({ halted }) => halted);
}

/**
 * Whether the rules would find fault with an arrival, if its frame settled after its `last` event. A rule that has one
 * finding for an app counts only if `seen` is given, and lacks it.
 */
export function wouldReport(
  events: readonly SessionEvent[],
  arrival: Navigation,
  last: SessionEvent,
  seen?: ReadonlySet<string>,
): boolean {
  const { seq, time, frame, doc } = last;
  const rest: SessionEvent = { type: "rest", ms: LONG_REST_MS, seq: seq + 1, time: time + LONG_REST_MS, frame, doc };
  return new Diagnoser(new Model([...events, rest]))
    .findingsOf(arrival.id)
    .some(({ rule }) => !ruleOf(rule)?.oncePerApp || seen?.has(rule) === false);
}

/** Asks the rules about some steps of a walk. */
export async function judge(tab: AuditTab, events: SessionEvent[], steps: TakenStep[]): Promise<Suspect[]> {
  // Most steps show nothing, and a large app's source maps cost more than they do.
  if (new Diagnoser(new Model(events)).findings.length === 0) return [];
  return findSuspects(events, steps, await tab.stacks()).filter(isSound);
}
