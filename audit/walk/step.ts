import type { ElementInfo } from "../../session/events/parts.ts";
import { describeAct, describeElement, shortUrl } from "../../session/replay/describe.ts";
import { frameKey, type Act, type FrameAddress } from "../../session/replay/step.ts";
import type { Point } from "../../session/actions/survey.ts";

/** What a replay does, and what else a visitor does. */
export type AuditAct =
  | Act
  /** Key by key. */
  | { kind: "type"; element: ElementInfo; text: string }
  | { kind: "scroll"; by: number; at?: Point }
  /** Has the browser drop this page from the back/forward cache, as it does after some minutes. */
  | { kind: "uncache" }
  /** With none of the tab's history state or session storage. */
  | { kind: "fresh-tab"; url: string };

export interface AuditStep {
  act: AuditAct;
  /** The top frame if absent. */
  frame?: FrameAddress;
  /**
   * `at-once`: the next step does not wait for this one's page. `held`: nor for its responses, which come only after
   * that step.
   */
  next?: "at-once" | "held";
}

export interface TakenStep extends AuditStep {
  /** How many events the log had when it began. */
  from: number;
  /** Where the top frame was then. */
  url: string | undefined;
  /** By how many entries it moved the top frame, where that is known. */
  moved?: number;
}

export const visit = (url: string): AuditStep => ({ act: { kind: "visit", url } });
export const traverse = (delta: number): AuditStep => ({ act: { kind: "traverse", delta } });

function describe(act: AuditAct, origin: string): string {
  switch (act.kind) {
    case "type":
      return `Type "${act.text}" in ${describeElement(act.element)}`;
    case "scroll":
      return `Scroll ${act.by < 0 ? "up" : "down"} ${Math.abs(act.by)} px`;
    case "uncache":
      return "Let the browser drop this page from its back/forward cache";
    case "fresh-tab":
      return `Open ${shortUrl(act.url, origin)} in a new tab`;
    case "traverse":
      return `${Math.abs(act.delta) > 1 ? "Go" : "Press"} ${describeAct(act, origin)}`;
    default:
      return describeAct(act, origin);
  }
}

const MANNERS = { "at-once": " at once", held: " before its response has come" };

/** A sentence for each step. */
export const describeSteps = (steps: readonly AuditStep[], origin: string): string[] =>
  steps.map(({ act, frame }, at) => {
    const manner = steps[at - 1]?.next;
    const key = frame && frameKey(frame);
    return describe(act, origin) + (key ? ` in frame ${key}` : "") + (manner ? MANNERS[manner] : "");
  });
