import { CLOCK_SKEW_MS } from "../events/merge-frames.ts";
import type { UserInput } from "../events/schema.ts";
import { GIVE_UP_MS, hasOwnReason, type Beginning } from "./own-reason.ts";

/** Nothing but the time links frames, and an advert can navigate at any moment. */
const OTHER_FRAME_REACH_MS = 250;
/** For each frame. */
const REMEMBERED_INPUTS = 8;

/** An input that has caused no navigation in its frame yet. After one, any more are the app's own doing. */
interface Unspent {
  event: UserInput;
  /** When the user began with this element. A debounce's timer can be as old as that. */
  since: number;
}

/** Whether a later navigation can be its effect. A click on blank space, or into a field, leads nowhere. */
function isOnControl({ type, element: { role } }: UserInput): boolean {
  if (type === "click" && (role === "textbox" || role === "searchbox")) return false;
  return type === "submit" || Boolean(role);
}

/** The user's inputs that a navigation can still be the effect of. */
export class Inputs {
  /** By frame, oldest first. */
  readonly #unspent = new Map<string, Unspent[]>();
  /** The latest input in any frame, with the other frames in which it has caused a navigation. */
  #latest: { event: UserInput; moved: Set<string> } | undefined;
  /** A link to the page that is showing, whose replace may only have saved the entry before a push. */
  #ownLink: UserInput | undefined;

  add(event: UserInput): void {
    const earlier = (this.#unspent.get(event.frame) ?? []).filter((other) => other.event.doc === event.doc);
    const last = earlier.at(-1);
    const began = (event.type === "input" ? event.startTime : undefined) ?? event.time;
    const since = last?.event.element.selector === event.element.selector ? last.since : began;
    this.#unspent.set(event.frame, [...earlier.slice(1 - REMEMBERED_INPUTS), { event, since }]);
    this.#latest = { event, moved: new Set() };
  }

  forget(frame: string): void {
    this.#unspent.delete(frame);
  }

  /** `spends` is false for a write that leaves the URL alone, since the real one may follow. */
  take(event: Beginning, spends: boolean, url: string | undefined): UserInput | undefined {
    const ownLink = this.#ownLink;
    this.#ownLink = undefined;
    if (spends && event.sameTask && ownLink?.doc === event.doc && ownLink.element.href === url) return ownLink;
    const inputs = (this.#unspent.get(event.frame) ?? []).filter((other) => other.event.doc === event.doc);
    const found = findCause(inputs, event, spends, url);
    if (!found) return spends && event.during === undefined ? this.#takeFromOtherFrame(event) : undefined;
    if (spends || found.event.element.href === url) {
      this.#unspent.set(event.frame, inputs.slice(inputs.indexOf(found) + 1));
      if (this.#latest?.event === found.event) this.#latest = undefined;
      if (!spends) this.#ownLink = found.event;
    }
    return found.event;
  }

  /** It stays unspent in its own frame, whose router may still be loading data. */
  #takeFromOtherFrame(event: Beginning): UserInput | undefined {
    if (!this.#latest) return undefined;
    const { event: input, moved } = this.#latest;
    const age = event.time - input.time;
    if (input.frame === event.frame || moved.has(event.frame) || !isOnControl(input)) return undefined;
    if (age < -CLOCK_SKEW_MS || age >= OTHER_FRAME_REACH_MS || hasOwnReason(event, input.time - CLOCK_SKEW_MS))
      return undefined;
    moved.add(event.frame);
    return input;
  }
}

/** From the best evidence to the least. */
function findCause(inputs: Unspent[], event: Beginning, spends: boolean, url: string | undefined): Unspent | undefined {
  const { during, callers = [], pressedAt = Infinity } = event;
  const isOpen = ({ event: { time }, since }: Unspent): boolean =>
    event.time - time < GIVE_UP_MS && !hasOwnReason(event, Math.min(since, pressedAt));
  const called = ({ event: { seq } }: Unspent, named: boolean): boolean =>
    spends && callers.some((caller) => caller.during === seq && (caller.named || !named));
  return (
    inputs.findLast((input) => input.event.seq === during) ??
    inputs.findLast((input) => called(input, true)) ??
    inputs.slice(-1).find((input) => url !== undefined && input.event.element.href === url && isOpen(input)) ??
    (spends
      ? inputs
          .filter((input) => isOnControl(input.event) || called(input, false))
          .slice(-1)
          .find(isOpen)
      : undefined)
  );
}
