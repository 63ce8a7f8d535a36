import type { ElementInfo } from "../../session/events/parts.ts";
import { describeAct, describeElement, shortUrl } from "../../session/replay/describe.ts";
import { frameKey, type Act, type FrameAddress } from "../../session/replay/step.ts";
import type { Point } from "../../session/actions/survey.ts";

/** What a replay does, and what else a visitor does. */
export type AuditAct =
  | Act
  /** Key by key. */
  | { kind: "type"; element: ElementInfo; text: string }
  | { kind: "hover" | "double-click"; element: ElementInfo }
  | { kind: "escape" }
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

export const loads = ({ kind }: AuditAct): boolean => kind === "visit" || kind === "fresh-tab" || kind === "reload";

/** A step as it can be taken again. */
export const bare = ({ act, frame, next, needs }: AuditStep): AuditStep => ({
  act,
  ...(frame && { frame }),
  ...(next && { next }),
  ...(needs?.length && { needs }),
});

export const visit = (url: string): AuditStep => ({ act: { kind: "visit", url } });
export const traverse = (delta: number): AuditStep => ({ act: { kind: "traverse", delta } });

function describe(act: AuditAct, origin: string, device: Device | undefined): string {
  switch (act.kind) {
    case "click":
      return `${device?.touch ? "Tap" : "Click"} ${describeElement(act.element)}`;
    case "hover":
      return `Point at ${describeElement(act.element)}`;
    case "double-click":
      return `Double-click ${describeElement(act.element)}`;
    case "escape":
      return "Press Escape";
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
export const describeSteps = (steps: readonly AuditStep[], origin: string, device?: Device): string[] =>
  steps.map(({ act, frame }, at) => {
    const manner = steps[at - 1]?.next;
    const key = frame && frameKey(frame);
    const where = device && at === 0 ? ` on ${device.name}` : "";
    return describe(act, origin, device) + where + (key ? ` in frame ${key}` : "") + (manner ? MANNERS[manner] : "");
  });
