import { withoutCredentials } from "../replay/match-url.ts";
import { Skips, withoutSecrets, type Coverage } from "./coverage.ts";
import { Frontier, fullWayTo, type Lead, type Scope } from "./frontier.ts";
import type { Lab } from "./lab.ts";
import { Prober, type Reached } from "./probes.ts";
import type { AuditStep } from "./step.ts";
import { runTrial, type Trial } from "./trial.ts";
import { Halt, type Walker } from "./walker.ts";

/**
 * A trial is chosen from the results of all but this many before it. That is what lets tabs work side by side, and
 * makes the same run with any number of them.
 */
const AHEAD = 10;
const RETRIES = 2;
const ERROR_PAGE_LINES = 6;

export interface Exploration extends Scope {
  signal: AbortSignal;
}

interface Outcome extends Trial {
  reached: Reached | undefined;
  /** The probe's own first act was made. */
  begun: boolean;
}

/** An error page has no bugs, and must not pass for a site that has none. A static host may serve an app as its 404. */
function checkOpening({ visit, view }: Walker): void {
  const { status = 0, lines = [] } = view ?? {};
  if (visit?.loadError) throw new Halt("unreachable", visit.loadError.reason);
  if (status >= 400 && (status !== 404 || lines.length < ERROR_PAGE_LINES))
    throw new Halt("unreachable", `the server answered ${status}`);
}

/** Tries what a site offers, newest kinds first. */
export class Explorer {
  readonly skips = new Skips();
  readonly #lab: Lab;
  readonly #plan: Exploration;
  readonly #frontier: Frontier;
  readonly #start = Date.now();
  #acts = 0;
  #steps = 0;

  constructor(lab: Lab, plan: Exploration) {
    this.#lab = lab;
    this.#plan = plan;
    this.#frontier = new Frontier(plan, this.skips);
  }

  /**
   * `onEnd` hears of each trial as it ends. `onTrial` hears of them in order, and says whether one showed anything new.
   * Rejects if the site cannot be opened.
   */
  async run(onTrial: (trial: Trial) => boolean, onEnd?: (trial: Trial) => void): Promise<void> {
    const running: { lead: Lead; outcome: Promise<Outcome | undefined> }[] = [];
    try {
      for (;;) {
        for (let lead; running.length < AHEAD && !this.#plan.signal.aborted && (lead = this.#frontier.next());) {
          const outcome = this.#follow(lead);
          outcome.then((trial) => trial && onEnd?.(trial)).catch(() => {});
          running.push({ lead, outcome });
        }
        const first = running.shift();
        if (!first) break;
        const outcome = await first.outcome;
        if (!outcome || outcome.halt?.reason === "stopped") this.skips.add("untried", first.lead.name);
        else {
          this.#note(first.lead, outcome);
          this.#frontier.learn(first.lead, outcome.reached, onTrial(outcome));
        }
      }
    } finally {
      await Promise.allSettled(running.map(({ outcome }) => outcome));
    }
    for (const { name } of this.#frontier.waiting) this.skips.add("untried", name);
  }

  /** How many leads are known and not yet followed. */
  get waiting(): number {
    return this.#frontier.waiting.length;
  }

  coverage(): Coverage {
    const { url, seed, signal } = this.#plan;
    return {
      url: withoutSecrets(withoutCredentials(url)),
      seed,
      seconds: Math.round((Date.now() - this.#start) / 1000),
      ended: !signal.aborted ? "done" : (signal.reason as Error).name === "TimeoutError" ? "time" : "interrupted",
      pages: Array.from(this.#frontier.pages).sort(),
      acts: this.#acts,
      steps: this.#steps,
      skipped: this.skips.list(),
    };
  }

  #note({ probe, name }: Lead, { halt, refusals, steps, begun, reached }: Outcome): void {
    if (probe.kind === "open" && !reached) {
      const why = halt?.reason === "refused" ? `it led to ${halt.message}, which is out of bounds` : halt?.message;
      const busy = refusals.some(({ reason }) => reason === "busy");
      throw new Error(
        `Could not open ${this.#plan.url}: ${busy ? "the server is busy" : why?.replace(/ at http.*|\.$/, "")}.`,
      );
    }
    this.#steps += steps;
    if (begun && probe.kind === "use") this.#acts++;
    for (const { reason, request } of refusals) this.skips.add(reason, request);
    if (halt?.reason === "hung" || halt?.reason === "crashed") this.skips.add(halt.reason, name);
    if (halt?.reason === "unreachable" && !begun) this.skips.add(halt.reason, name);
  }

  async #follow(lead: Lead): Promise<Outcome | undefined> {
    const { approach } = lead.place;
    const outcome = await this.#try(lead, approach);
    if (outcome?.halt?.reason !== "unreachable" || outcome.begun) return outcome;
    // The page may need what came before it, such as a consent or a full basket.
    const whole = fullWayTo(lead.place);
    return JSON.stringify(whole) === JSON.stringify(approach) ? outcome : this.#try(lead, whole);
  }

  async #try(lead: Lead, way: AuditStep[], retries = RETRIES): Promise<Outcome | undefined> {
    const { signal, bounds } = this.#plan;
    let prober: Prober | undefined;
    const outcome = await runTrial(
      this.#lab,
      { signal, careful: false },
      async (walker) => {
        for (const step of way) await walker.take(step);
        if (lead.probe.kind === "open") checkOpening(walker);
        await (prober = new Prober(walker, bounds, this.#lab)).run(lead.probe, lead.thorough);
      },
      (trial): Outcome => {
        const begun = trial.steps > way.length || (prober !== undefined && trial.halt?.reason !== "unreachable");
        return { ...trial, reached: prober?.reached, begun };
      },
    ).catch((error: unknown): Outcome | undefined => {
      if (signal.aborted) return undefined;
      // What was found before the browser gave way is not lost with it.
      const halt = new Halt("crashed", error instanceof Error ? error.message : String(error));
      return { halt, sightings: [], refusals: [], steps: 0, reached: undefined, begun: false };
    });
    const busy = outcome?.refusals.some(({ reason }) => reason === "busy");
    return busy && retries > 0 ? this.#try(lead, way, retries - 1) : outcome;
  }
}
