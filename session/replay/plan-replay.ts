import { mergeFrames } from "../events/merge-frames.ts";
import type { SessionEvent, UserInput } from "../events/schema.ts";
import { TOP_FRAME } from "../events/top-frame.ts";
import { Model } from "../model/model.ts";
import type { Navigation } from "../history.ts";
import { originOf, pathOf } from "../urls.ts";
import { gestureOf, isField, isRootInput, isSubsumed, isUserInput } from "./gestures.ts";
import { headingOf } from "./headings.ts";
import { isFrameLoad, listEntries, observe } from "./observe.ts";
import { findOpening, type Opening } from "./opening.ts";
import { actOf, isRootCause } from "./root-causes.ts";
import { TOP, frameKey, isGesture, type StepAction, type FrameAddress, type ReplayPlan, type Step } from "./step.ts";

/** After a shorter pause than this, a navigation may be the late effect of the step before. */
const HASTY_MS = 300;

/** The step that is being read, with what has come of it so far. */
interface Draft {
  step: Step;
  time: number;
  root?: Navigation;
  navigations: { navigation: Navigation; frame: string }[];
}

class Planner {
  readonly plan: ReplayPlan;
  readonly beginnings = new Map<Step, SessionEvent>();
  /** The session as it stood at the event that is being read. */
  readonly #now = new Model();
  readonly #opening: Opening;
  readonly #headings: boolean;

  readonly #compared = new Set([frameKey(TOP)]);
  readonly #replayed = new Set<UserInput>();
  #draft: Draft;
  #input: UserInput | undefined;
  #ended = false;

  constructor(opening: Opening, before: SessionEvent[], headings: boolean) {
    this.#headings = headings;
    const { entries, index, event } = opening;
    for (const earlier of before) this.#now.add(earlier);
    this.#opening = opening;

    const acts = entries.map(({ url }): StepAction => ({ kind: "visit", url: url ?? "", fresh: true }));
    if (index < entries.length - 1) acts.push({ kind: "traverse", delta: index - (entries.length - 1) });
    const steps = acts.map((action): Step => ({ action, frame: TOP, took: 0, pause: 0, navigations: [] }));
    const notes = opening.afterGap
      ? ["Some events are missing from the recording, so the replay begins after them."]
      : [];
    this.plan = { origin: originOf(event.url) ?? "", steps, frames: [], notes };
    this.#draft = { step: steps.pop() as Step, time: event.time, navigations: [] };
    for (const step of [...steps, this.#draft.step]) this.beginnings.set(step, event);
  }

  /** `navigation` is the one that begins with this event, as it finally turned out. */
  read(event: SessionEvent, navigation: Navigation | undefined): void {
    if (this.#ended) return;
    if (isUserInput(event)) this.#readInput(event);
    if (navigation) this.#readNavigation(event, navigation);
    this.#now.add(event);
  }

  finish(): ReplayPlan {
    if (!this.#ended) this.#close(Infinity);
    this.plan.frames = Array.from(this.#compared);
    return this.plan;
  }

  #addressOf(event: SessionEvent): FrameAddress {
    const { path, name } = "path" in event ? event : (this.#now.frames.get(event.frame) ?? { path: [-1] });
    return event.frame === TOP_FRAME ? TOP : { path, ...(name ? { name } : {}) };
  }

  #begin(action: StepAction, event: SessionEvent, root?: Navigation): void {
    const time = root?.start ?? event.time;
    this.#close(time, action);
    const frame = action.kind === "traverse" ? TOP : this.#addressOf(event);
    this.#compared.add(frameKey(frame));
    this.#draft = { step: { action, frame, took: 0, pause: 0, navigations: [] }, time, root, navigations: [] };
    this.beginnings.set(this.#draft.step, event);
  }

  #readInput(event: UserInput): void {
    const root = isRootInput(event);
    const gesture = root ? gestureOf(event, this.#input) : undefined;
    if (gesture) this.#begin(gesture, event);
    if (event.type === "submit" && /post/i.test(event.method)) this.#draft.step.post = event.action;
    if (!root) return;
    if (event.type === "submit" && isGesture(this.#draft.step.action)) this.#draft.step.submits = true;
    // Where there is no gesture, the one before stands for it, unless it is a key or a file that was not recorded.
    if (gesture || event.type === "submit" || event.type === "click") this.#replayed.add(event);
    this.#input = event;
  }

  #readNavigation(event: SessionEvent, navigation: Navigation): void {
    if (event === this.#opening.event) return void this.#draft.step.navigations.push(navigation.id);
    const { type, frame: id, url } = navigation;
    // One that the app cancelled never moved the tab, and only its own frame knows how far it was going.
    const delta = navigation.commit === undefined ? navigation.delta : navigation.steps;
    const frameLoad = isFrameLoad(navigation);
    const previous = this.#draft.navigations.at(-1)?.navigation;
    const outside = isRootCause(navigation, previous, this.#replayed);
    // One traversal can move several frames. The first to tell of it is the step, and the rest move no further.
    const root =
      type !== "traverse"
        ? outside && !frameLoad
        : delta === undefined
          ? outside && id === TOP_FRAME
          : delta !== 0 && (outside || navigation.cause.kind === "load");
    const action = actOf(navigation, delta);

    if (root && !action) {
      if (navigation.commit === undefined) return;
      this.#close(navigation.start);
      this.#ended = true;
      this.plan.notes.push(`The replay ends before the ${type} to ${pathOf(url)}, which cannot be made again.`);
      return;
    }
    if (root && action) this.#begin(action, event, navigation);
    const { step, navigations } = this.#draft;
    const address = this.#addressOf(event);
    const frame = frameKey(address);
    step.navigations.push(navigation.id);
    // The browser's own submission is a navigation, and so is compared.
    if (navigation.navigate?.sourceElement && navigation.cause.kind === "form") step.submits = false;
    if (navigation.navigate?.formData) step.post = navigation.navigate.destination.url;
    if (!frameLoad && originOf(url) === this.plan.origin) this.#compared.add(frame);
    if (frameLoad ? root : this.#compared.has(frame)) navigations.push({ navigation, frame });
    if (action && !step.fallback && isGesture(step.action) && !frameLoad && !navigation.bookkeeping) {
      step.fallback = { action, frame: action.kind === "traverse" ? TOP : address };
    }
  }

  #close(nextTime: number, next?: StepAction): void {
    const { step, time, root, navigations } = this.#draft;
    const { action } = step;
    if (isGesture(action) && step.navigations.length === 0) {
      const idle = action.kind === "click" && isField(action.element) && action.element.tag !== "input";
      if (idle || (next && isGesture(next) && isSubsumed(action, next))) return;
    }
    const hasty = (this.plan.steps.at(-1)?.pause ?? Infinity) < HASTY_MS;
    const pending = new Set(Array.from(this.#now.pending, ({ id }) => id));
    const expectations = navigations.flatMap(({ navigation, frame }) => {
      const { cause, outcome, navigate, id } = navigation;
      const seen = observe(navigation, frame);
      const direct = navigation === root || (cause.input !== undefined && cause.input.seq === navigate?.during);
      const asked = navigation === root || (seen.type === "update" && cause.input !== undefined);
      if (isFrameLoad(navigation) || (seen.inPlace && !asked && outcome === "success")) return [];
      step.took = Math.max(step.took, Math.min(navigation.end ?? navigation.start, nextTime) - time);

      const interrupted = pending.has(id) && (outcome === "aborted" || outcome === "pending");
      // Only the time links a navigation to an input in another frame.
      const unprompted = cause.input ? cause.input.frame !== navigation.frame : cause.kind === "script";
      const loose = !direct && cause.element?.href !== seen.asked && (hasty || unprompted);
      return [{ ...seen, interrupted, loose }];
    });
    const unsure = navigations.some(
      ({ navigation }) => pending.has(navigation.id) && !this.#now.navigation(navigation.id)?.to,
    );
    const moved = new Set([TOP_FRAME, ...navigations.map(({ navigation }) => navigation.frame)]);
    const frames = unsure ? [] : Array.from(moved, (id) => this.#now.frames.get(id));
    const entries = frames.flatMap((frame) =>
      frame && frame.index >= 0 && (frame.live || frame.id === TOP_FRAME)
        ? [listEntries(frame, this.#opening.earlier)]
        : [],
    );
    step.expected = { navigations: expectations, entries };
    const visit = this.#now.shown.visitsOf(TOP_FRAME)?.current;
    const arrived = visit?.arrival && step.navigations.includes(visit.arrival.id) && pending.size === 0;
    // What came after the next step's action is that step's, though it may be recorded before the action is.
    const heading = arrived
      ? headingOf(
          visit,
          visit.views.findLast((view) => view.time <= nextTime && !view.afterInput),
        )
      : undefined;
    if (heading !== undefined && this.#headings) step.expected.heading = heading;
    step.pause = Math.min(Math.max(0, nextTime - time), 60_000);
    this.plan.steps.push(step);
  }
}

/** A plan, with the event at which each of its steps began, and the model that has its frames' events in order. */
export interface PlacedPlan {
  plan: ReplayPlan;
  model: Model;
  beginnings: ReadonlyMap<Step, SessionEvent>;
}

export function placePlan(recorded: Model, headings: boolean): PlacedPlan {
  const events = mergeFrames(recorded.events);
  const model = events.every((event, at) => event === recorded.events[at]) ? recorded : new Model(events);
  const opening = findOpening(model);
  if (!opening) throw new Error("The session has no http or https page, so there is nothing to replay.");
  const beginnings = new Map(model.navigations.map((navigation) => [navigation.events[0], navigation]));
  const planner = new Planner(opening, model.events.slice(0, opening.at), headings);
  for (let at = opening.at; at < model.events.length; at++) {
    const event = model.events[at] as SessionEvent;
    planner.read(event, beginnings.get(event));
  }
  return { plan: planner.finish(), model, beginnings: planner.beginnings };
}

/** Reads a session's root causes as steps, each with what the app made of it. Throws if it has no page to open. */
export const planReplay = (recorded: Model, { headings = true }: { headings?: boolean } = {}): ReplayPlan =>
  placePlan(recorded, headings).plan;
