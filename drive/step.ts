import type { ElementInfo } from "../session/events/parts.ts";
import { describeAction, describeElement, shortUrl } from "../session/replay/describe.ts";
import { frameKey, type StepAction, type FrameAddress } from "../session/replay/step.ts";
import type { Point } from "../session/actions/survey.ts";

/** What a replay does, and what else a visitor does. */
export type AuditAction =
  | StepAction
  /** Key by key. */
  | { kind: "type"; element: ElementInfo; text: string }
  | { kind: "hover" | "double-click"; element: ElementInfo }
  | { kind: "escape" }
  | { kind: "scroll"; by: number; at?: Point }
  /** Has the browser drop this page from the back/forward cache, as it does after some minutes. */
  | { kind: "uncache" }
  /** With none of the tab's history state or session storage. */
  | { kind: "fresh-tab"; url: string; referrer?: string };

export interface AuditStep {
  action: AuditAction;
  /** The top frame if absent. */
  frame?: FrameAddress;
  /**
   * `at-once`: the next step does not wait for this one's page. `held`: nor for its responses, which come only after
   * that step.
   */
  next?: "at-once" | "held";
  /** The steps that bring its element out, for a tab in which that is not showing. */
  needs?: AuditStep[];
}

/** One of Playwright's devices. Without one, a tab is a desktop's. */
export interface Device {
  name: string;
  touch: boolean;
}

export interface TakenStep extends AuditStep {
  /** How many events the log had when it began. */
  from: number;
  /** Where the top frame was then. */
  url: string | undefined;
  /** By how many entries it moved the top frame, where that is known. */
  moved?: number;
  /** It was not carried through. */
  halted?: boolean;
  /** It opened a page that was refused a request. The walk goes on, but nothing that the load shows counts. */
  refused?: boolean;
}

export const loads = ({ kind }: AuditAction): boolean => kind === "visit" || kind === "fresh-tab" || kind === "reload";

/** A step as it can be taken again. */
export const bare = ({ action, frame, next, needs }: AuditStep): AuditStep => ({
  action,
  ...(frame && { frame }),
  ...(next && { next }),
  ...(needs?.length && { needs }),
});

export const visit = (url: string): AuditStep => ({ action: { kind: "visit", url } });
export const traverse = (delta: number): AuditStep => ({ action: { kind: "traverse", delta } });

function describe(action: AuditAction, origin: string, device: Device | undefined): string {
  switch (action.kind) {
    case "click":
      return `${device?.touch ? "Tap" : "Click"} ${describeElement(action.element)}`;
    case "hover":
      return `Point at ${describeElement(action.element)}`;
    case "double-click":
      return `Double-click ${describeElement(action.element)}`;
    case "escape":
      return "Press Escape";
    case "type":
      return `Type "${action.text}" in ${describeElement(action.element)}`;
    case "scroll":
      return `Scroll ${action.by < 0 ? "up" : "down"} ${Math.abs(action.by)} px`;
    case "uncache":
      return "Let the browser drop this page from its back/forward cache";
    case "fresh-tab":
      return `Open ${shortUrl(action.url, origin)} in a new tab${action.referrer ? ", as from a search engine" : ""}`;
    case "traverse":
      return `${Math.abs(action.delta) > 1 ? "Go" : "Press"} ${describeAction(action, origin)}`;
    default:
      return describeAction(action, origin);
  }
}

const MANNERS = { "at-once": " at once", held: " before its response has come" };

/** A sentence for each step. */
export const describeSteps = (steps: readonly AuditStep[], origin: string, device?: Device): string[] =>
  steps.map(({ action, frame }, at) => {
    const manner = steps[at - 1]?.next;
    const key = frame && frameKey(frame);
    const where = device && at === 0 ? ` on ${device.name}` : "";
    return describe(action, origin, device) + where + (key ? ` in frame ${key}` : "") + (manner ? MANNERS[manner] : "");
  });
