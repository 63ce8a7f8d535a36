import { withoutCredentials } from "../../session/replay/match-url.ts";
import { Skips, withoutSecrets, type Coverage } from "../coverage.ts";
import { Frontier, fullWayTo, type Lead, type Scope } from "./frontier.ts";
import type { Host } from "../walk/host.ts";
import { Prober, type Reached } from "./probes.ts";
import type { AuditStep } from "../walk/step.ts";
import { runWalk, type Verdict } from "../walk/judge.ts";
import { Halt, type Walk } from "../walk/walk.ts";

/**
 * A walk is chosen from the results of all but this many before it. That is what lets tabs work side by side, and
 * makes the same run with any number of them.
 */
const AHEAD = 10;
const RETRIES = 2;
const ERROR_PAGE_LINES = 6;

export interface Exploration extends Scope {
  signal: AbortSignal;
}

interface Outcome extends Verdict {
  reached: Reached | undefined;
  /** The probe's own first act was made. */
  begun: boolean;
}

/** An error page has no bugs, and must not pass for a site that has none. A static host may serve an app as its 404. */
function checkOpening({ visit, view }: Walk): void {
  const { status = 0, lines = [] } = view ?? {};
  if (visit?.loadError) throw new Halt("unreachable", visit.loadError.reason);
  if (status >= 400 && (status !== 404 || lines.length < ERROR_PAGE_LINES))
    throw new Halt("unreachable", `the server answered ${status}`);
}

/** Tries what a site offers, newest kinds first. */
export class Explorer {
  readonly skips = new Skips();
  readonly #host: Host;
  readonly #plan: Exploration;
  readonly #frontier: Frontier;
  readonly #start = Date.now();
  #acts = 0;
  #steps = 0;

  constructor(host: Host, plan: Exploration) {
    this.#host = host;
    this.#plan = plan;
    this.#frontier = new Frontier(plan, this.skips);
  }

  /**
   * `onEnd` hears of each walk as it ends. `onWalk` hears of them in order, and says whether one showed anything new.
   * Rejects if the site cannot be opened.
   */
  async run(onWalk: (verdict: Verdict) => boolean, onEnd?: (verdict: Verdict) => void): Promise<void> {
    const running: { lead: Lead; outcome: Promise<Outcome | undefined> }[] = [];
    try {
      for (;;) {
        for (let lead; running.length < AHEAD && !this.#plan.signal.aborted && (lead = this.#frontier.next());) {
          const outcome = this.#follow(lead);
          outcome.then((verdict) => verdict && onEnd?.(verdict)).catch(() => {});
          running.push({ lead, outcome });
        }
        const first = running.shift();
        if (!first) break;
        const outcome = await first.outcome;
        if (!outcome || outcome.halt?.reason === "stopped") this.skips.add("untried", first.lead.name);
        else {
          this.#note(first.lead, outcome);
          this.#frontier.learn(first.lead, outcome.reached, onWalk(outcome));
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
    const outcome = await runWalk(
      this.#host,
      { signal, careful: false },
      async (walk) => {
        for (const step of way) await walk.take(step);
        if (lead.probe.kind === "open") checkOpening(walk);
        await (prober = new Prober(walk, bounds, this.#host)).run(lead.probe, lead.thorough);
      },
      (verdict): Outcome => {
        const begun = verdict.steps > way.length || (prober !== undefined && verdict.halt?.reason !== "unreachable");
        return { ...verdict, reached: prober?.reached, begun };
      },
    ).catch((error: unknown): Outcome | undefined => {
      if (signal.aborted) return undefined;
      // What was found before the browser gave way is not lost with it.
      const halt = new Halt("crashed", error instanceof Error ? error.message : String(error));
      return { halt, suspects: [], refusals: [], steps: 0, reached: undefined, begun: false };
    });
    const busy = outcome?.refusals.some(({ reason }) => reason === "busy");
    return busy && retries > 0 ? this.#try(lead, way, retries - 1) : outcome;
  }
}
