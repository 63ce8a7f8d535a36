import { CLOCK_SKEW_MS } from "../events/merge-frames.ts";
import type { SessionEvent } from "../events/schema.ts";
import { TOP_FRAME } from "../events/top-frame.ts";
import type { Cause } from "../history.ts";

/** Where nothing tells which frames a traversal moves, those that traverse this close together are taken for them. */
const JOINT_MS = 150;

/** A traversal of the tab, which each frame that it moves reports on its own. */
export class JointTraversal {
  readonly cause: Cause;
  /** When its first frame told of it. */
  start: number;
  #end: number;
  readonly #frames: Set<string>;
  readonly #keys: readonly string[];

  /** `keys` are of the entries that it is known to lead to. */
  constructor({ frame, time }: SessionEvent, cause: Cause, keys: readonly string[] = []) {
    this.cause = cause;
    this.#keys = keys;
    this.start = this.#end = time;
    this.#frames = new Set([frame]);
  }

  /**
   * Adds a frame's traversal if it is part of this one. It moves each frame once. With `leads`, the top frame would
   * have heard of it before the others, as it does of a native `navigate` event or of leaving its document.
   */
  join({ frame, time }: SessionEvent, key: string | undefined, leads: boolean): boolean {
    const isExpected = key !== undefined && this.#keys.includes(key);
    const near = time > this.start - JOINT_MS && time < this.#end + JOINT_MS;
    const tooLate = leads && frame === TOP_FRAME && time > this.start + CLOCK_SKEW_MS;
    if (this.#frames.has(frame) || (!isExpected && (!near || tooLate))) return false;
    this.#frames.add(frame);
    this.start = Math.min(this.start, time);
    this.#end = Math.max(this.#end, time);
    return true;
  }

  moved(frame: string): boolean {
    return this.#frames.has(frame);
  }
}
