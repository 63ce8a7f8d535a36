import { CLOCK_SKEW_MS } from "../events/merge-frames.ts";
import type { EventOf, SessionEvent, UserInput } from "../events/schema.ts";
import { Inputs } from "./inputs.ts";
import type { JointHistory } from "./joint-history.ts";
import { JointTraversal } from "./joint-traversal.ts";
import type { Beginning } from "./own-reason.ts";
import type { Cause } from "../history.ts";

/** When to give up on a call such as `history.back()`, which does nothing and says nothing if there is no such entry. */
const CALL_GIVE_UP_MS = 3000;

const kinds = { click: "click", submit: "form", keydown: "key", input: "input" } as const;

/** A page load begins with its request, however long the server then takes. */
const startOf = (event: SessionEvent): number =>
  event.type === "document" ? Math.min(event.startTime, event.time) : event.time;

interface TraversalFacts {
  key?: string;
  userInitiated?: boolean;
  leads?: boolean;
}

/** A call whose navigation is yet to come. `keys` are of the entries that it leads to, in any frame. */
interface OpenCall {
  event: EventOf<"call">;
  cause: Cause;
  keys: string[];
}

function fromInput(input: UserInput, call?: string, stack?: string): Cause {
  const kind = input.by ? "navscope" : kinds[input.type];
  const element = (input.type === "submit" && input.submitter) || input.element;
  return { kind, element, input, call, stack, action: input.by };
}

/** Joins each navigation to the input or the earlier call that led to it. */
export class Causes {
  readonly #inputs = new Inputs();
  #calls: OpenCall[] = [];
  #traversal: JointTraversal | undefined;
  /** The latest traversal, while its cause is only a guess. */
  #guessed: JointTraversal | undefined;

  noteInput(event: UserInput): void {
    if (!event.synthetic || event.by || event.outside) this.#inputs.add(event);
  }

  noteCall(event: EventOf<"call">, joint: JointHistory): void {
    const cause = this.ofScript(event, event.call, true);
    const guessed = this.#guessed;
    // The frame that a call moved can be heard from before the frame that made it.
    const lead = guessed && event.delta !== undefined ? guessed.start - event.time : -Infinity;
    if (guessed && !guessed.moved(event.frame) && lead >= -CLOCK_SKEW_MS && lead < CALL_GIVE_UP_MS) {
      Object.assign(guessed.cause, cause);
      this.#guessed = undefined;
      return;
    }
    this.#calls = this.#calls.filter((call) => event.time - call.event.time < CALL_GIVE_UP_MS).slice(-20);
    this.#calls.push({ event, cause, keys: joint.keysReached(event) });
  }

  /** The cause of a direct call. `spends` is false for one that leaves the URL alone, since the real one may follow. */
  ofScript(event: Beginning, call: string | undefined, spends: boolean, url?: string): Cause {
    const { stack, by } = event;
    if (by) return { kind: "navscope", action: by, call };
    const input = this.#inputs.take(event, spends, url);
    return input ? fromInput(input, call, stack) : { kind: "script", call, stack };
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
    if (submit) return { element: sourceElement, ...submit.cause };
    const cause = this.ofScript(event, event.call, spends, destination.url);
    if (!sourceElement) return cause;
    if (!userInitiated || cause.kind !== "script") return { element: sourceElement, ...cause };
    return { kind: sourceElement.href === undefined ? "form" : "click", element: sourceElement };
  }

  /** `guess` is the kind of cause where nothing is known. For `leads`, see `JointTraversal.join`. */
  ofTraversal(event: SessionEvent, guess: Cause["kind"], { key, userInitiated, leads = false }: TraversalFacts): Cause {
    this.#inputs.forget(event.frame);
    const known: Omit<OpenCall, "event"> | undefined = userInitiated
      ? { cause: { kind: "browser" }, keys: [] }
      : (this.#takeCall(event, (call) => key !== undefined && call.key === key) ??
        this.#takeCall(event, (call) => call.delta !== undefined));
    if (!known && this.#traversal?.join(event, key, leads)) return this.#traversal.cause;
    this.#traversal = new JointTraversal(event, known?.cause ?? { kind: guess }, known?.keys);
    this.#guessed = known ? undefined : this.#traversal;
    return this.#traversal.cause;
  }

  #takeCall(event: SessionEvent, fits: (call: EventOf<"call">) => boolean): OpenCall | undefined {
    const at = this.#calls.findIndex((call) => startOf(event) - call.event.time < CALL_GIVE_UP_MS && fits(call.event));
    return at < 0 ? undefined : this.#calls.splice(at, 1)[0];
  }
}
