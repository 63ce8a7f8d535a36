import type { Action, EntryInfo, Origin, Task } from "../../session/events/parts.ts";
import type { EventBody } from "../../session/events/schema.ts";
import type { Value } from "../../session/values/value.ts";
import { UNRECORDED, type CallerTrail, type TimerOrigin, type Trace } from "./caller-trail.ts";
import type { RawStack } from "./capture-stack.ts";
import type { Work } from "./work.ts";

/** A navigate event that has had no outcome yet. */
export interface OpenNavigation {
  seq: number;
  event: NavigateEvent;
  transitionNoted?: boolean;
  /** The state that its entry is sure to have, which then need not be read twice. */
  state?: Value;
}

export interface LoadedScripts {
  urls: string[];
  /** How many of them an event has told of. */
  told: number;
}

/** What the recorder's watchers share. */
export interface Context {
  /** Records an event and returns its `seq`. `stack` is written into it only when someone wants it. */
  emit(body: EventBody, stack?: RawStack): number;
  /** The same for what is no action of the page's or the user's. A word that is being typed stays one event. */
  note(body: EventBody, stack?: RawStack): void;
  /** False while nobody inspects the page: no state or field is read, and nothing is patched. */
  active: boolean;
  /** Set while Navscope itself is acting. */
  by?: Action;
  /** Set while it stands in for a visitor, and its input is to be recorded as theirs. */
  standsIn?: boolean;
  /** The wrapped call that is under way, until a navigate event claims it. */
  call?: { name: string; stack: RawStack; claimed: boolean };
  /** The latest input event. It is being dispatched while its `eventPhase` is not 0. */
  input?: { seq: number; event: Event };
  /** The timer whose callback is running. */
  timer?: Task["timer"];
  /** Where that timer was set. */
  timerOrigin?: TimerOrigin;
  /** That timer is one of a series, as a clock's is. */
  ticking?: boolean;
  trail?: CallerTrail;
  /** It remembers the fields that it has seen, so a watcher in a script of its own has to use this one. */
  isSecretField(field: Element): boolean;
  /** Set while views are taken. Resolves when the log has the page as it is now, and with `rest` its rest too. */
  look?: (rest: boolean) => Promise<void>;
  work: Work;
  scripts: LoadedScripts;
  /** When the user last pressed a key or a pointer, and last turned a wheel or dragged. */
  pressedAt?: number;
  movedAt?: number;
  /** The document's offset as last seen, unless that is the top. To read it afresh could force a layout. */
  scroll?: { y: number; maxY: number };
  endScrollCheck?: () => void;
  /** Set while the page has an unload listener. */
  unload?: { listener: unknown; stack: RawStack };
  /** Hears of each navigate event just before it is recorded. */
  onNavigate?: (event: NavigateEvent) => void;
  /** Hear of each of these just after it is recorded. To call a listener of their own would cost the browser more. */
  afterNavigate?: (event: NavigateEvent) => void;
  afterEntryChange?: (event: NavigationCurrentEntryChangeEvent, entry: EntryInfo) => void;
  /**
   * Hear of the page's calls that add or remove a traversal's listener, add a control's, or cancel a click. Each function is
   * wrapped only once, since a second wrapper would show in the stacks that the first one takes.
   */
  onListener?: (type: "popstate" | "hashchange", listener: unknown, stack: string | undefined, adds: boolean) => void;
  onControlListener?: (element: object, type: string, stack: RawStack) => void;
  onCancelClick?: (stack: string | undefined) => void;
  /** Records what was put off, just before the next event: a field that is being typed in. */
  deferred?: () => void;
  /** Oldest first. There are several only when a listener navigates again. */
  open: OpenNavigation[];
}

/** Starts to record something in an inspected page, and returns the way to stop. */
export type Watcher = (context: Context, navigation: Navigation | undefined) => () => void;

export function taskOf({ input, timer }: Context): Task {
  return { during: input?.event.eventPhase ? input.seq : undefined, timer };
}

/** The latest input, and where the running timer was set. */
export const leadUpOf = ({ deferred, input, timerOrigin }: Context): Pick<Trace, "input" | "timerOrigin"> => ({
  input: deferred ? UNRECORDED : input?.seq,
  timerOrigin,
});

/** All of it but the stack, which goes to `emit` as it was taken. */
export const originOf = (context: Context): Origin => ({ ...taskOf(context), by: context.by });

export const flag = (condition: unknown): true | undefined => (condition ? true : undefined);

export const isUsers = (context: Context, event: Event): boolean => event.isTrusted || context.standsIn === true;
