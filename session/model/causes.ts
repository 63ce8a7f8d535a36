import { CLOCK_SKEW_MS } from "../events/merge-frames.ts";
import type { Origin } from "../events/parts.ts";
import type { EventOf, SessionEvent, UserInput } from "../events/schema.ts";
import { JointTraversal } from "./joint-traversal.ts";
import type { Cause } from "./types.ts";

/** How long after an input a navigation can still be its effect. Routers load data before they push. */
const REACH_MS = { sameUrl: 30_000, submit: 10_000, other: 1000 };
/** The same from another frame. It is short, since an advert can navigate at any moment. */
const OTHER_FRAME_REACH_MS = 250;
/** How long after `history.back()` its traversal may begin. */
const CALL_REACH_MS = 3000;

const kinds = { click: "click", submit: "form", keydown: "key", input: "input" } as const;

/** A stack with no URL in it comes from the console or a test, not from the app. */
export const mayBeApps = (stack: string | undefined): boolean => stack?.includes("://") ?? true;

/** Whether a later navigation can be its effect. A click on blank space leads nowhere. */
const isOnControl = (input: UserInput): boolean => input.type === "submit" || Boolean(input.element.role);

interface LastInput {
  event: UserInput;
  /** It has caused a navigation. Any more are the app's own doing. */
  spent: boolean;
  /** The other frames in which it has caused one. */
  moved: Set<string>;
}

interface TraversalFacts {
  key?: string;
  userInitiated?: boolean;
  leads?: boolean;
}

function fromInput(input: UserInput, call?: string, stack?: string): Cause {
  const kind = input.by ? "navscope" : kinds[input.type];
  const element = (input.type === "submit" && input.submitter) || input.element;
  return { kind, element, input, call, stack, action: input.by };
}

/** Joins each navigation to the input or the earlier call that led to it. */
export class Causes {
  readonly #inputs = new Map<string, LastInput>();
  /** The latest input in any frame. */
  #latest: LastInput | undefined;
  #calls: { event: EventOf<"call">; cause: Cause }[] = [];
  #traversal: JointTraversal | undefined;
  /** The latest traversal, while its cause is only a guess. */
  #guessed: JointTraversal | undefined;

  noteInput(event: UserInput): void {
    if (event.synthetic && !event.by && !event.outside) return;
    this.#latest = { event, spent: false, moved: new Set() };
    this.#inputs.set(event.frame, this.#latest);
  }

  noteCall(event: EventOf<"call">): void {
    const cause = this.ofScript(event, event.call, true);
    const guessed = this.#guessed;
    // The frame that a call moved can be heard from before the frame that made it.
    const lead = guessed && event.delta !== undefined ? guessed.start - event.time : -Infinity;
    if (guessed && !guessed.moved(event.frame) && lead >= -CLOCK_SKEW_MS && lead < CALL_REACH_MS) {
      Object.assign(guessed.cause, cause);
      this.#guessed = undefined;
      return;
    }
    this.#calls = this.#calls.filter((call) => event.time - call.event.time < CALL_REACH_MS).slice(-20);
    this.#calls.push({ event, cause });
  }

  /** The cause of a direct call. `spends` is false for one that leaves the URL alone, since the real one may follow. */
  ofScript(event: SessionEvent & Origin, call: string | undefined, spends: boolean, url?: string): Cause {
    const { stack, by, during } = event;
    if (by) return { kind: "navscope", action: by, call };
    const mayFollow = spends && mayBeApps(stack);
    const last = this.#inputs.get(event.frame);
    if (last && !last.spent && last.event.doc === event.doc) {
      const input = last.event;
      const age = event.time - input.time;
      const led =
        during === input.seq ||
        (url !== undefined && input.element.href === url && age < REACH_MS.sameUrl) ||
        (mayFollow && isOnControl(input) && age < (input.type === "submit" ? REACH_MS.submit : REACH_MS.other));
      if (led) {
        last.spent = spends;
        return fromInput(input, call, stack);
      }
    }
    const elsewhere = mayFollow && during === undefined && this.#takeFromOtherFrame(event);
    return elsewhere ? fromInput(elsewhere, call, stack) : { kind: "script", call, stack };
  }

  ofNavigate(event: EventOf<"navigate">, spends: boolean, native: boolean): Cause {
    const { sourceElement, userInitiated, destination } = event;
    if (event.navigationType === "traverse") {
      // Only an inspected page has its states read, and there a script's call would have been seen.
      const watched = destination.state !== undefined;
      const leads = native || !destination.sameDocument;
      return this.ofTraversal(event, watched ? "browser" : "script", { key: destination.key, userInitiated, leads });
    }
    if (!sourceElement && userInitiated) return { kind: "browser" };

    const submit = event.call ? undefined : this.#takeCall(event, (call) => call.call === "form.submit");
    if (submit) return { element: sourceElement, ...submit };
    const cause = this.ofScript(event, event.call, spends, destination.url);
    if (!sourceElement) return cause;
    if (!userInitiated || cause.kind !== "script") return { element: sourceElement, ...cause };
    return { kind: sourceElement.href === undefined ? "form" : "click", element: sourceElement };
  }

  /** `guess` is the kind of cause where nothing is known. For `leads`, see `JointTraversal.join`. */
  ofTraversal(event: SessionEvent, guess: Cause["kind"], { key, userInitiated, leads = false }: TraversalFacts): Cause {
    this.#inputs.delete(event.frame);
    const known: Cause | undefined = userInitiated
      ? { kind: "browser" }
      : (this.#takeCall(event, (call) => key !== undefined && call.key === key) ??
        this.#takeCall(event, (call) => call.delta !== undefined));
    if (!known && this.#traversal?.join(event, leads)) return this.#traversal.cause;
    this.#traversal = new JointTraversal(event, known ?? { kind: guess });
    this.#guessed = known ? undefined : this.#traversal;
    return this.#traversal.cause;
  }

  /** It stays unspent in its own frame, whose router may still be loading data. */
  #takeFromOtherFrame({ frame, time }: SessionEvent): UserInput | undefined {
    if (!this.#latest) return undefined;
    const { event: input, spent, moved } = this.#latest;
    const age = time - input.time;
    if (input.frame === frame || spent || moved.has(frame) || !isOnControl(input)) return undefined;
    if (age < -CLOCK_SKEW_MS || age >= OTHER_FRAME_REACH_MS) return undefined;
    moved.add(frame);
    return input;
  }

  #takeCall(event: SessionEvent, fits: (call: EventOf<"call">) => boolean): Cause | undefined {
    const at = this.#calls.findIndex((call) => event.time - call.event.time < CALL_REACH_MS && fits(call.event));
    return at < 0 ? undefined : this.#calls.splice(at, 1)[0]?.cause;
  }
}
