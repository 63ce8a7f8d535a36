import type { Host } from "../walk/host.ts";
import type { Slots } from "../walk/slots.ts";
import type { Walk } from "../walk/walk.ts";
import type { Exploration } from "./exploration.ts";
import { ReadLearner } from "./probes/learn-reads.ts";
import { openPage } from "./probes/opening.ts";
import type { Frontier } from "./schedule/frontier.ts";
import type { Task } from "./schedule/task.ts";
import type { KnownCode } from "./site/known-code.ts";
import { approachTo, pageOfState } from "./site/page-state.ts";
import type { RoutePictures } from "./site/route-pictures.ts";
import type { TaskResult, Worker } from "./worker.ts";

/** How often a task is begun again for a server that was busy, or for a read that has been learned since. */
const RETRIES = 2;
/** After this many namesakes, a control is taken to be routine. */
const ROUTINE = 3;

/** `isStart`: the task opens a start URL. `onPhone`: it is of the phone's share. */
type Role = Record<"isStart" | "onPhone", boolean>;

/** Tells a worker how to carry out a task, and has it begin again where the site's answer was not its last. */
export class TaskRunner {
  readonly #host: Host;
  readonly #slots: Slots;
  readonly #plan: Exploration;
  readonly #code: KnownCode;
  readonly #pictures: RoutePictures;
  readonly #readLearner: ReadLearner;

  constructor(host: Host, slots: Slots, plan: Exploration, code: KnownCode, pictures: RoutePictures) {
    this.#host = host;
    this.#slots = slots;
    this.#plan = plan;
    this.#code = code;
    this.#pictures = pictures;
    this.#readLearner = new ReadLearner(host, plan.signal);
  }

  async run(worker: Worker, frontier: Frontier, task: Task, { isStart, onPhone }: Role): Promise<TaskResult> {
    const { exits } = frontier;
    const { safety } = this.#plan;
    const { lacks = [] } = this.#host;
    const onArrival = (walk: Walk): Promise<void> => this.#pictures.take(walk);
    const open = (walk: Walk): Promise<void> => (isStart ? this.#plan.openStart : openPage)(walk, task.place.url);
    const routine =
      task.statsByName.ended >= ROUTINE ||
      (task.statsByShape.ended >= ROUTINE && task.statsByShape.effect === "0 none");
    const isKnownCode = this.#code.snapshot();
    const isPassing = (code: string[] | undefined): boolean =>
      onPhone ? routine && !task.menu : task.statsByShape.ended >= ROUTINE && code !== undefined && isKnownCode(code);
    const assignment = {
      task,
      safety,
      lacks,
      exits,
      approach: pageOfState(task.place).by === "script" ? approachTo(task.place) : [],
      routine,
      isPassing,
      notesCode: !onPhone && frontier.staysRunningAt(task.place),
      unreachable: task.statsByShape.unreachable,
      onArrival,
      open,
    };
    for (let retries = RETRIES; ; retries--) {
      await this.#plan.awaitTurn();
      const { size } = this.#host.traffic.gate.learned;
      const outcome = await this.#slots.use(() => worker.carryOut(assignment));
      if (retries === 0) return outcome;
      if (outcome.refusals.some(({ reason }) => reason === "busy")) continue;
      if (!outcome.refusals.some(({ isLearnable }) => isLearnable)) return outcome;
      const urls = [outcome.reached?.url, task.target, ...outcome.refusals.map(({ page }) => page)];
      await this.#slots.use(() => this.#readLearner.open(urls));
      if (this.#host.traffic.gate.learned.size === size) return outcome;
      // The app may have kept the failure.
      await worker.end();
    }
  }
}
