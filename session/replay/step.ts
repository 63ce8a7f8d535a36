import type { Command, Gesture } from "../actions/commands.ts";
import type { Navigation } from "../history.ts";

/** Frame ids last one session. This finds the frame again in another. The top frame's path is empty. */
export interface FrameAddress {
  path: number[];
  name?: string;
}

export type StepAction =
  | Gesture
  /** A URL typed in the address bar. `fresh`: it starts the session, and loads the page whatever the tab was showing. */
  | { kind: "visit"; url: string; replace?: boolean; fresh?: boolean }
  | { kind: "reload" }
  /** Through the tab's history, as Back and Forward go. */
  | { kind: "traverse"; delta: number }
  /** The navigation itself, for one that came from the console, or whose element is gone. */
  | { kind: "repeat"; command: Extract<Command, { kind: "replay" }> };

/** What is compared of a navigation. */
export interface Observation extends Pick<Navigation, "type" | "url" | "outcome" | "crossDocument"> {
  /** The frame's `frameKey`. */
  frame: string;
  /** Where it was going before any redirect. */
  asked: string;
  /** It left the URL alone, and only wrote state. */
  inPlace: boolean;
}

export interface Expectation extends Observation {
  /** The user did not wait for it, so any outcome will do. */
  interrupted?: boolean;
  /** Nothing but its time ties it to its step, so it may come during an earlier one. */
  loose?: boolean;
}

export interface EntryList {
  frame: string;
  urls: (string | null)[];
  index: number;
}

/** A root cause, and what came of it. */
export interface Step {
  action: StepAction;
  frame: FrameAddress;
  /** What to do if the element is gone. */
  fallback?: { action: StepAction; frame: FrameAddress };
  /** Absent for a step that only sets the scene. */
  expected?: { navigations: Expectation[]; entries: EntryList[]; heading?: string };
  /** It submits a form by POST to this URL. */
  post?: string;
  /** It submits a form to a handler of the app's. To make its navigation directly would skip what that does. */
  submits?: boolean;
  /** Milliseconds from the step to its last effect, and to the next step. */
  took: number;
  pause: number;
  /** The ids of its navigations in the recording. */
  navigations: string[];
}

/** A session as plain data that a driver can carry out. */
export interface ReplayPlan {
  /** The origin of the app. */
  origin: string;
  steps: Step[];
  /** The `frameKey`s of the frames whose navigations are compared. */
  frames: string[];
  notes: string[];
}

export const TOP: FrameAddress = { path: [] };

export const frameKey = ({ path, name }: FrameAddress): string =>
  path.length === 0 ? "" : name ? `"${name}"` : path.join(".");

export const isGesture = (action: StepAction): action is Gesture => "element" in action;

/** The URL that an action opens by itself. */
export function urlOfAction(action: StepAction): string | undefined {
  if (action.kind === "visit") return action.url;
  return action.kind === "repeat" && "place" in action.command.again ? action.command.again.place.url : undefined;
}
