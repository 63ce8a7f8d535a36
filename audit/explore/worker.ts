import type { Refusal } from "../safety/refusal.ts";
import { debug } from "../../drive/debug.ts";
import { despiteOutages } from "../walk/despite-outages.ts";
import { Halt, haltOf } from "../../drive/halt.ts";
import type { Host } from "../walk/host.ts";
import type { Device } from "../../drive/step.ts";
import type { Suspect } from "../walk/suspects.ts";
import { Walk } from "../walk/walk.ts";
import { wholeWayTo } from "./site/page-state.ts";
import { firstStepOf, Prober, type Reached, type Surroundings } from "./probes/probe.ts";
import { RecentSteps } from "./probes/recent-steps.ts";
import type { Task } from "./schedule/task.ts";
import { Traveller } from "./probes/travel.ts";

/** A browser keeps 50 entries, and a tab's log grows with each step. Before either tells, the tab is renewed. */
const MOST = { entries: 42, steps: 600 };
/** After this many of a sort could not be reached, no page is loaded for another, and after fewer no new context. */
const PATIENCE = { load: 3, fresh: 1 };

export interface TaskResult {
  reached?: Reached;
  suspects: Suspect[];
  refusals: readonly Refusal[];
  steps: number;
  halt?: Halt;
  /** The probe's own first action was made. */
  begun: boolean;
}

export interface Assignment extends Omit<Surroundings, "onArrival"> {
  task: Task;
  /** Whether so many of its sort could not be reached. */
  unreachable: number;
  onArrival(walk: Walk): Promise<void>;
  /** Loads the task's page by its URL. */
  open(walk: Walk): Promise<void>;
}

interface WarmTab {
  walk: Walk;
  recent: RecentSteps;
  /** How many of these are in the outcome of some task. */
  counted: { steps: number; refusals: number };
}

const isSetting = ({ probe }: Task): boolean =>
  probe.kind === "set" ||
  (probe.kind === "use" &&
    (/^(toggle|select)$/.test(probe.control.kind) ||
      probe.control.floats ||
      (probe.control.menu && probe.control.kind === "button" && probe.control.element.tag === "button")));

const orFalse = async (way: Promise<boolean>): Promise<boolean> => {
  const halt = await haltOf(way);
  if (halt && halt.reason !== "unreachable" && halt.reason !== "refused") throw halt;
  return !halt && way;
};

/** Carries out one task after another, in a tab that keeps its app running. It has one for each device. */
export class Worker {
  readonly #host: Host;
  readonly #signal: AbortSignal;
  readonly #onWork: (ms: number) => void;
  readonly #tabs = new Map<Device | undefined, WarmTab>();
  #steps = 0;
  #refusals: Refusal[] = [];

  constructor(host: Host, signal: AbortSignal, onWork: (ms: number) => void) {
    this.#host = host;
    this.#signal = signal;
    this.#onWork = onWork;
  }

  /** Rejects for an outage that does not end, and for an error of Navscope's own. */
  async carryOut(assignment: Assignment): Promise<TaskResult> {
    const attempt = async (isRepeat: boolean): Promise<TaskResult> => {
      if (isRepeat) await this.end();
      debug("step", `Trying ${assignment.task.probe.kind} ${assignment.task.name}`);
      return this.#attempt(assignment);
    };
    return despiteOutages(this.#host, this.#signal, attempt).catch((error: unknown) => {
      if (!(error instanceof Halt)) throw error;
      return { halt: error, suspects: [], refusals: [], steps: 0, begun: false };
    });
  }

  async #attempt(assignment: Assignment): Promise<TaskResult> {
    const { place, probe } = assignment.task;
    [this.#steps, this.#refusals] = [0, []];
    let prober: Prober | undefined;
    let own = Infinity;
    let isSpoilt = false;
    const work = async (): Promise<void> => {
      const { walk } = await this.#arrive(assignment);
      own = walk.steps.length;
      prober = new Prober(walk, { ...assignment, onArrival: () => assignment.onArrival(walk) });
      const putBack = isSetting(assignment.task) ? await walk.noteStorage() : undefined;
      await prober.run(probe, () => assignment.open(walk));
      // A stored setting would hide the bugs of its default from every later task.
      isSpoilt = Boolean((await putBack?.()) && prober.reached?.loaded);
    };
    const halt = await haltOf(work());
    if (halt) debug("step", `Halted (${halt.reason}): ${halt.message}`);

    const tab = this.#tabs.get(place.device);
    const isBroken = halt !== undefined && halt.reason !== "unreachable" && halt.reason !== "refused";
    const suspects = halt?.reason === "stopped" ? [] : ((await tab?.recent.suspects(place, own)) ?? []);
    const begun = prober !== undefined && !(halt?.reason === "unreachable" && tab?.walk.steps.length === own + 1);
    // An app that is stuck in a navigation, or goes on making them, would spoil the next task.
    const isStuck = tab && (tab.walk.model.pending.size > 0 || tab.walk.visit?.loadError);
    this.#collect(tab);
    if (isBroken || isStuck || isSpoilt) await this.#close(place.device);
    return { reached: prober?.reached, suspects, refusals: this.#refusals, steps: this.#steps, halt, begun };
  }

  async end(): Promise<void> {
    await Promise.all(Array.from(this.#tabs.keys(), (device) => this.#close(device)));
  }

  /** Gets to the task's place as a visitor does. Failing that, by its URL, and at last in a new context. */
  async #arrive({ task, unreachable }: Assignment): Promise<WarmTab> {
    const { place, probe, menu } = task;
    const tab = await this.#tabFor(place.device);
    if (probe.kind === "open" || probe.kind === "from-search") return tab;
    const errand = { place, step: firstStepOf(probe), menu };
    const traveller = new Traveller(tab.walk);
    if (await orFalse(traveller.reach(errand))) return tab;
    // A toast or a popup that has gone is not worth starting the app again.
    const control = probe.kind === "use" ? probe.control : undefined;
    if ((control?.floats && !(menu && control.element.role)) || control?.guessed || control?.kind === "hover")
      unreachable = Infinity;
    if (!traveller.loaded && unreachable < PATIENCE.load && (await orFalse(traveller.load(errand)))) return tab;
    if (unreachable < PATIENCE.fresh && !this.#isTurnedAway(tab)) {
      // The page may need what came before it, such as a full basket, or an earlier task may have changed a setting.
      await this.#close(place.device);
      const fresh = await this.#tabFor(place.device);
      if (await new Traveller(fresh.walk).follow(wholeWayTo(place), errand)) return fresh;
    }
    throw new Halt("unreachable", "The element is gone.");
  }

  #isTurnedAway(tab: WarmTab): boolean {
    this.#collect(tab);
    return this.#refusals.some(({ reason }) => reason === "busy");
  }

  #collect(tab: WarmTab | undefined): void {
    if (!tab) return;
    const {
      steps,
      tab: { refusals },
    } = tab.walk;
    this.#refusals.push(...refusals.slice(tab.counted.refusals));
    this.#steps += steps.length - tab.counted.steps;
    tab.counted = { steps: steps.length, refusals: refusals.length };
  }

  async #tabFor(device: Device | undefined): Promise<WarmTab> {
    let tab = this.#tabs.get(device);
    const old = tab?.walk;
    const isFull = old && (old.room.behind >= MOST.entries || old.steps.length >= MOST.steps);
    const renewal = isFull ? old.tab.renew?.() : undefined;
    if (renewal) old?.end();
    else if (isFull || old?.tab.isTaken?.()) await this.#close(device);
    if (!tab || renewal || !this.#tabs.has(device)) {
      this.#tabs.delete(device);
      const opened = await (renewal ?? this.#host.open({ careful: false, device }));
      const walk = new Walk(opened, { signal: this.#signal, careful: false });
      walk.onWork = this.#onWork;
      const recent = new RecentSteps(walk);
      walk.wouldBeReported = () => recent.wouldBeReported();
      this.#tabs.set(device, (tab = { walk, recent, counted: { steps: 0, refusals: 0 } }));
      await opened.hurry?.(true);
    }
    tab.recent.beginTask();
    return tab;
  }

  async #close(device: Device | undefined): Promise<void> {
    const tab = this.#tabs.get(device);
    this.#collect(tab);
    this.#tabs.delete(device);
    tab?.walk.end();
    await tab?.walk.tab.close();
  }
}
