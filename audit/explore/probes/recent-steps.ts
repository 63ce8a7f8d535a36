import type { SessionEvent, View } from "../../../session/events/schema.ts";
import { checkpoint } from "../../../session/model/checkpoint.ts";
import { alone } from "../../reproduce/shrink.ts";
import { judge, wouldReport } from "../../walk/judge.ts";
import { bare, type AuditStep } from "../../../drive/step.ts";
import type { Suspect } from "../../walk/suspects.ts";
import type { Walk } from "../../walk/walk.ts";
import { withoutRefusedValues } from "./fill-form.ts";
import { actionsSinceUrl, approachTo, type PageState } from "../site/page-state.ts";

/** A task is judged with this many before it, which have the views of the entries that it returns to. */
const EARLIER_TASKS = 2;
/** How far back along its walk a suspect is followed. */
const EARLIER_STEPS = 24;

interface Mark {
  step: number;
  event: number;
  /** Stand in for the log before it. */
  snapshots: SessionEvent[];
}

/** Judges the latest part of a long walk, so that each task costs the same. */
export class RecentSteps {
  readonly #walk: Walk;
  /** The rules of the suspects so far. */
  readonly #seen = new Set<string>();
  #marks: Mark[] = [];
  #asked: { view: View; wouldBeReported: boolean } | undefined;

  constructor(walk: Walk) {
    this.#walk = walk;
  }

  beginTask(): void {
    const { steps, model } = this.#walk;
    const mark = { step: steps.length, event: model.events.length, snapshots: checkpoint(model) };
    this.#marks = [...this.#marks.slice(-EARLIER_TASKS), mark];
  }

  /** Whether the rules would find fault with the page that has just arrived, if it stayed as it is. */
  wouldBeReported(): boolean {
    const { view, visit } = this.#walk;
    if (!view || !visit?.arrival) return true;
    if (this.#asked?.view === view) return this.#asked.wouldBeReported;
    const wouldBeReported = wouldReport(
      this.#events(),
      visit.arrival,
      this.#walk.model.frames.get(view.frame)?.lastEvent ?? view,
      this.#seen,
    );
    this.#asked = { view, wouldBeReported };
    return wouldBeReported;
  }

  #events(): SessionEvent[] {
    const [oldest] = this.#marks;
    return oldest ? [...oldest.snapshots, ...this.#walk.model.events.slice(oldest.event)] : [];
  }

  /** What has shown in the latest task. Its own steps, after the way to their place, begin at `own`. */
  async suspects(place: PageState, own: number): Promise<Suspect[]> {
    const { steps: all, tab } = this.#walk;
    const [oldest, latest] = [this.#marks[0], this.#marks.at(-1)];
    if (!oldest || !latest) return [];
    const shift = oldest.snapshots.length - oldest.event;
    const recent = all.slice(oldest.step).map((step) => ({ ...step, from: step.from + shift }));
    const found = await judge(tab, this.#events(), recent);
    for (const { finding } of found) this.#seen.add(finding.rule);

    return found.flatMap((suspect) => {
      const end = oldest.step + suspect.steps.length;
      if (end <= latest.step) return [];
      const involved = suspect.involved.map((at) => at + oldest.step);
      const kept = all.slice(0, end).findLastIndex(({ halted }) => halted) + 1;
      const start = Math.max(kept, Math.min(end - EARLIER_STEPS, ...involved));
      const ways = end > own ? this.#waysOf(place, own, end) : [];
      const proven = alone(all.slice(Math.max(start, Math.min(...involved)), end));
      return {
        ...suspect,
        device: place.device,
        steps: all.slice(start, end),
        involved: involved.map((at) => at - start),
        ways: [...ways, ...(proven ? [proven] : [])],
      };
    });
  }

  /** The task's own steps, from the nearest URL and from the page before. */
  #waysOf(place: PageState, own: number, end: number): AuditStep[][] {
    const [first, ...rest] = withoutRefusedValues(this.#walk.steps.slice(own, end));
    if (!first) return [];
    const direct = alone([{ ...first, needs: actionsSinceUrl(place) }, ...rest]);
    // Steps that cannot be taken alone go back past their page, which then has to be reached from another.
    const approaches = first.action.kind !== "visit" && (direct || approachTo(place).length > 1);
    const approach = approaches ? [[...approachTo(place), ...[first, ...rest].map(bare)]] : [];
    return [...(direct ? [direct] : []), ...approach];
  }
}
