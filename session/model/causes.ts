import type { Origin } from "../events/parts.ts";
import type { EventOf, SessionEvent, UserInput } from "../events/schema.ts";
import type { Cause } from "./types.ts";

/** How long after an input a navigation can still be its effect. Routers load data before they push. */
const REACH_MS = { sameUrl: 30_000, submit: 10_000, other: 1000 };
/** How long after `history.back()` its traversal may begin. */
const CALL_REACH_MS = 3000;
/** Frames that traverse this close together were moved by one traversal. */
const JOINT_TRAVERSAL_MS = 150;

const kinds = { click: "click", submit: "form", keydown: "key", input: "input" } as const;

/** A stack with no URL in it comes from the console or a test, not from the app. */
export const mayBeApps = (stack: string | undefined): boolean => stack?.includes("://") ?? true;

interface LastInput {
  event: UserInput;
  /** It has caused a navigation. Any more are the app's own doing. */
  spent: boolean;
}

function fromInput(input: UserInput, call?: string, stack?: string): Cause {
  const kind = input.by ? "navscope" : kinds[input.type];
  const element = (input.type === "submit" && input.submitter) || input.element;
  return { kind, element, input, call, stack, action: input.by };
}

/** Joins each navigation to the input or the earlier call that led to it. */
export class Causes {
  readonly #inputs = new Map<string, LastInput>();
  #calls: { event: EventOf<"call">; cause: Cause }[] = [];
  #traversal: { frame: string; time: number; cause: Cause } | undefined;

  noteInput(event: UserInput): void {
    if (event.synthetic && !event.by && !event.outside) return;
    this.#inputs.set(event.frame, { event, spent: false });
  }

  noteCall(event: EventOf<"call">): void {
    this.#calls = this.#calls.filter((call) => event.time - call.event.time < CALL_REACH_MS).slice(-20);
    this.#calls.push({ event, cause: this.ofScript(event, event.call, true) });
  }

  /** The cause of a direct call. `spends` is false for one that leaves the URL alone, since the real one may follow. */
  ofScript(event: SessionEvent & Origin, call: string | undefined, spends: boolean, url?: string): Cause {
    const { stack, by, during } = event;
    if (by) return { kind: "navscope", action: by, call };
    const last = this.#inputs.get(event.frame);
    if (last && !last.spent && last.event.doc === event.doc) {
      const input = last.event;
      const age = event.time - input.time;
      const mayFollow = spends && mayBeApps(stack);
      const led =
        during === input.seq ||
        (url !== undefined && input.element.href === url && age < REACH_MS.sameUrl) ||
        (mayFollow && (input.type === "submit" ? age < REACH_MS.submit : input.element.role && age < REACH_MS.other));
      if (led) {
        last.spent = spends;
        return fromInput(input, call, stack);
      }
    }
    return { kind: "script", call, stack };
  }

  ofNavigate(event: EventOf<"navigate">, spends: boolean): Cause {
    const { sourceElement, userInitiated, destination } = event;
    if (event.navigationType === "traverse") {
      // Only an inspected page has its states read, and there a script's call would have been seen.
      const watched = destination.state !== undefined;
      return this.ofTraversal(event, userInitiated, destination.key) ?? { kind: watched ? "browser" : "script" };
    }
    if (!sourceElement && userInitiated) return { kind: "browser" };

    const submit = event.call ? undefined : this.#takeCall(event, (call) => call.call === "form.submit");
    if (submit) return { element: sourceElement, ...submit };
    const cause = this.ofScript(event, event.call, spends, destination.url);
    if (!sourceElement) return cause;
    if (!userInitiated || cause.kind !== "script") return { element: sourceElement, ...cause };
    return { kind: sourceElement.href === undefined ? "form" : "click", element: sourceElement };
  }

  /** Undefined when nothing is known of a traversal that the user did not start. */
  ofTraversal(event: SessionEvent, userInitiated: boolean, key?: string): Cause | undefined {
    const { frame, time } = event;
    const joint = this.#traversal;
    const cause = userInitiated
      ? { kind: "browser" as const }
      : (this.#takeCall(event, (call) => key !== undefined && call.key === key) ??
        this.#takeCall(event, (call) => call.delta !== undefined) ??
        (joint && joint.frame !== frame && Math.abs(time - joint.time) < JOINT_TRAVERSAL_MS ? joint.cause : undefined));
    if (cause) this.#traversal = { frame, time, cause };
    this.#inputs.delete(frame);
    return cause;
  }

  #takeCall(event: SessionEvent, fits: (call: EventOf<"call">) => boolean): Cause | undefined {
    const at = this.#calls.findIndex((call) => event.time - call.event.time < CALL_REACH_MS && fits(call.event));
    return at < 0 ? undefined : this.#calls.splice(at, 1)[0]?.cause;
  }
}
