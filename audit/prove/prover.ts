import { rules } from "../../session/diagnoses/rules.ts";
import { blamesOnlyARequest } from "../../session/diagnoses/rules/bfcache-miss.ts";
import { place } from "../../session/diagnoses/wording.ts";
import type { Skips } from "../coverage.ts";
import type { Host } from "../walk/host.ts";
import type { Slots } from "../walk/slots.ts";
import type { AuditStep } from "../walk/step.ts";
import type { Suspect } from "../walk/suspects.ts";
import { ProofQueue } from "./proof-queue.ts";
import { reproduce, type Reproduction } from "./reproduce.ts";
import { shrink } from "./shrink.ts";

/**
 * A fault of a whole site shows on each of its pages, and with no line nothing tells that it is one. So only this many
 * of a rule are proved: after one sort of act, and in all.
 */
const WITHOUT_A_LINE = { afterOneSort: 3, ofOneRule: 8 };
/** How many showings of one bug are followed up before it is given up. */
const CHANCES = 2;
/** A finding with more steps than this is hard to follow, so to shorten it is urgent too. */
const FEW_STEPS = 6;

export interface Proving {
  signal: AbortSignal;
  /** The ids of rules to leave out. */
  ignore: readonly string[];
  /** Hears of a finding as soon as it has shown again, before it is shrunk. */
  onFinding?(found: Reproduction): void;
}

/** All that is known of one cause. */
interface Case {
  first: Suspect;
  sort: string;
  chances: number;
  best?: Reproduction;
  cutShort?: boolean;
  work: Promise<void>;
}

const nameOf = ({ finding, steps }: Suspect): string =>
  `${finding.rule} on ${place(steps.at(-1)?.url ?? (steps[0]?.act.kind === "visit" ? steps[0].act.url : ""))}`;

/** As within one log, a line that a more telling rule blames is one bug. */
function yieldsTo({ finding: { rule, source } }: Suspect, { finding: other }: Suspect): boolean {
  const isOneLine = source !== undefined && other.source?.url === source.url && other.source.line === source.line;
  return isOneLine && Boolean(rules.find(({ id }) => id === rule)?.yieldsTo?.includes(other.rule));
}

/** Shows each suspect again in fresh tabs, in the fewest steps, while the search goes on. */
export class Prover {
  readonly #host: Host;
  readonly #plan: Proving;
  readonly #skips: Skips;
  readonly #queue: ProofQueue;
  readonly #cases = new Map<string, Case>();

  constructor(host: Host, slots: Slots, plan: Proving, skips: Skips) {
    this.#host = host;
    this.#plan = plan;
    this.#skips = skips;
    this.#queue = new ProofQueue(host, slots, plan.signal);
  }

  /** Takes what one task has shown, after an act of this sort. Returns whether any of it is new. */
  hear(suspects: readonly Suspect[], sort: string): boolean {
    const { size } = this.#cases;
    for (const suspect of suspects) {
      const { finding, cause, end } = suspect;
      // With no line, it is likely to be more of what the same task has shown before.
      const echoes = !finding.source && suspects.some((one) => one.finding.rule === finding.rule && one.end < end);
      // An audit leaves pages sooner than a visitor does, and on a dev server before all their modules have come.
      if (echoes || this.#plan.ignore.includes(finding.rule) || blamesOnlyARequest(finding)) continue;
      if (!this.#cases.has(cause) && this.#isOneTooMany(suspect, sort)) {
        this.#skips.add("alike", nameOf(suspect));
        continue;
      }
      const known = this.#cases.get(cause) ?? { first: suspect, sort, chances: CHANCES, work: Promise.resolve() };
      this.#cases.set(cause, known);
      if (known.chances-- > 0) known.work = known.work.then(() => this.#prove(known, suspect));
    }
    return this.#cases.size > size;
  }

  /** Resolves when no proof is left, or the time is up. `unproved` are those that there was no time for. */
  async finish(): Promise<{ found: Reproduction[]; unproved: Suspect[] }> {
    this.#queue.endSearch();
    const cases = Array.from(this.#cases.values());
    await Promise.all(cases.map(({ work }) => work));
    const open = cases.filter(({ best }) => !best);
    for (const { first, cutShort } of open) this.#skips.add(cutShort ? "unchecked" : "unconfirmed", nameOf(first));
    const shown = Array.from(new Map(cases.flatMap(({ best }) => (best ? [[best.cause, best]] : []))).values());
    return {
      found: shown.filter((one) => !shown.some((other) => yieldsTo(one, other))),
      unproved: open.filter(({ cutShort }) => cutShort).map(({ first }) => first),
    };
  }

  #isOneTooMany({ finding: { rule, source } }: Suspect, sort: string): boolean {
    const isAlike = ({ first: { finding } }: Case): boolean => finding.rule === rule && !finding.source;
    const others = Array.from(this.#cases.values()).filter(isAlike);
    const sameSort = others.filter((one) => one.sort === sort);
    return !source && (others.length >= WITHOUT_A_LINE.ofOneRule || sameSort.length >= WITHOUT_A_LINE.afterOneSort);
  }

  async #prove(known: Case, suspect: Suspect): Promise<void> {
    if (known.best) return;
    const { signal, ignore } = this.#plan;
    // With every wait, what a hurried tab saw may show as the bug that it is a part of.
    const isMoreTelling = (other: Suspect): boolean => yieldsTo(suspect, other) && !ignore.includes(other.finding.rule);
    const isWanted = (other: Suspect): boolean =>
      known.best ? other.cause === known.best.cause : other.cause === suspect.cause || isMoreTelling(other);
    const wanted = { signal, device: suspect.device, isWanted };
    const show = async (steps: AuditStep[]): Promise<Reproduction | undefined> =>
      this.#queue.run((known.best?.steps.length ?? Infinity) > FEW_STEPS, async () =>
        signal.aborted ? undefined : reproduce(this.#host, steps, wanted),
      );
    let failed = false;
    await shrink(suspect, show, (shorter) => {
      if (!known.best) this.#plan.onFinding?.(shorter);
      known.best = shorter;
    }).catch(() => (failed = true));
    known.cutShort = failed || signal.aborted;
  }
}
