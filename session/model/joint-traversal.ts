import { CLOCK_SKEW_MS } from "../events/merge-frames.ts";
import type { SessionEvent } from "../events/schema.ts";
import { TOP_FRAME } from "../events/top-frame.ts";
import type { Cause } from "../history.ts";

/** Frames that traverse this close together can have been moved by one traversal. */
const JOINT_MS = 150;

/** A traversal of the tab, which each frame that it moves reports on its own. */
export class JointTraversal {
  readonly cause: Cause;
  /** When its first frame told of it. */
  start: number;
  #end: number;
  readonly #frames: Set<string>;

  constructor({ frame, time }: SessionEvent, cause: Cause) {
    this.cause = cause;
    this.start = this.#end = time;
    this.#frames = new Set([frame]);
  }

  /**
   * Adds a frame's traversal if it is part of this one. It moves each frame once. With `leads`, the top frame would
   * have heard of it before the others, as it does of a native `navigate` event or of leaving its document.
   */
  join({ frame, time }: SessionEvent, leads: boolean): boolean {
    const near = time > this.start - JOINT_MS && time < this.#end + JOINT_MS;
    const tooLate = leads && frame === TOP_FRAME && time > this.start + CLOCK_SKEW_MS;
    if (!near || tooLate || this.#frames.has(frame)) return false;
    this.#frames.add(frame);
    this.start = Math.min(this.start, time);
    this.#end = Math.max(this.#end, time);
    return true;
  }

  moved(frame: string): boolean {
    return this.#frames.has(frame);
  }
}
