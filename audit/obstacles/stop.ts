import type { Obstacle } from "../coverage.ts";
import type { AuditStep } from "../../drive/step.ts";

/** Why an audit cannot go on from a start. */
export interface Stop {
  /** `unreachable`: there is no app at that URL, which is an error of usage and no obstacle. */
  kind: Obstacle["kind"] | "unreachable";
  /** What was seen, and the way on, in whole sentences. */
  cause: string;
  advice: string;
  /** It may be over soon, as when a server is starting. */
  mayPass?: boolean;
  /** The start led to this URL of another origin. */
  ledTo?: string;
  /** These steps have dealt with it, and every new tab has what they stored. */
  passedBy?: AuditStep[];
}

export const LOGIN_ADVICE = "Give the audit a login that works, with --storage-state FILE or --after JOURNEY.";
export const TIME_ADVICE = "Give it longer with --max-time, or start the audit once the app is ready.";
