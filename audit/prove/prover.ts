import { pageIn } from "../../session/diagnoses/identity.ts";
import { blamesOnlyARequest } from "../../session/diagnoses/rules/bfcache-miss.ts";
import { afterGrace } from "../bounds/time-limit.ts";
import type { Skips } from "../coverage.ts";
import type { Host } from "../walk/host.ts";
import type { Slots } from "../walk/slots.ts";
import type { AuditStep } from "../walk/step.ts";
import type { Origin, Suspect } from "../walk/suspects.ts";
import { bearsOn, foldCauses, isSameBug, takesIn, yieldsTo } from "./causes.ts";
import { confirm, type Confirmed, type Confirming } from "./confirm.ts";
import { ProofQueue } from "./proof-queue.ts";
import { reproduce, type Reproduction } from "./reproduce.ts";
import { shrink } from "./shrink.ts";
import { tryChange } from "./try-fix.ts";

/**
 * A fault of a whole site shows on each of its pages, and with no line nothing tells that it is one. So only this many
 * of a rule are proved: after one sort of act, and in all.
 */
const WITHOUT_A_LINE = { afterOneSort: 3, ofOneRule: 8 };
/** How many showings of one bug are followed up before it is given up. */
const CHANCES = 2;
/** A finding with more steps than this is hard to follow, so to shorten it is urgent too. */
const FEW_STEPS = 6;

export interface Proving extends Confirming {
  ignore: readonly string[];
  /** Hears of a finding as soon as it has shown again, before it is shrunk. */
  onFinding?(found: Reproduction): void;
}

/** All that is known of one cause. */
interface Case {
  first: Suspect;
  origin: Origin;
  chances: number;
  best?: Reproduction;
  /** What is to be reported. It can be longer than `best`. */
  confirmed?: Confirmed;
  /** By other causes, whether this one's fix mends them too. */
  clears: Map<string, boolean>;
  cutShort?: boolean;
  work: Promise<void>;
}

const nameOf = ({ finding }: Suspect): string => `${finding.rule} on ${pageIn(finding.message)}`;

/** Shows each suspect again in fresh tabs, in the fewest steps, while the search goes on. */
export class Prover {
  readonly #host: Host;
  readonly #plan: Proving;
  readonly #skips: Skips;
  readonly #queue: ProofQueue;
  /** A finding that is in hand when the time is up may still be confirmed. */
  readonly #confirming: Confirming;
  readonly #cases = new Map<string, Case>();

  constructor(host: Host, slots: Slots, plan: Proving, skips: Skips) {
    this.#host = host;
    this.#plan = plan;
    this.#skips = skips;
    this.#queue = new ProofQueue(host, slots, plan.signal);
    this.#confirming = { ...plan, signal: afterGrace(plan.signal) };
  }

  /** Takes what one task has shown. Returns whether any of it is new. */
  hear(suspects: readonly Suspect[], origin: Origin): boolean {
    const { size } = this.#cases;
    for (const suspect of suspects) {
      const { finding, cause, end } = suspect;
      // With no line, it is likely to be more of what the same task has shown before.
      const echoes = !finding.source && suspects.some((one) => one.finding.rule === finding.rule && one.end < end);
      // An audit leaves pages sooner than a visitor does, and on a dev server before all their modules have come.
      if (echoes || this.#plan.ignore.includes(finding.rule) || blamesOnlyARequest(finding)) continue;
      if (!this.#cases.has(cause) && this.#isOneTooMany(suspect, origin)) {
        this.#skips.add("alike", nameOf(suspect));
        continue;
      }
      const known = this.#cases.get(cause) ?? {
        first: suspect,
        origin,
        chances: CHANCES,
        clears: new Map(),
        work: Promise.resolve(),
      };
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
    const isTold = ({ first }: Case): boolean => cases.some(({ confirmed }) => confirmed && takesIn(confirmed, first));
    const open = cases.filter((known) => !known.confirmed && !isTold(known));
    for (const { first, cutShort } of open) this.#skips.add(cutShort ? "unchecked" : "unconfirmed", nameOf(first));
    const byCause = new Map(cases.flatMap(({ confirmed }) => (confirmed ? [[confirmed.cause, confirmed]] : [])));
    const clears = (one: Confirmed, other: Confirmed): boolean =>
      cases.some((known) => known.confirmed === one && known.clears.get(other.cause));
    return {
      found: foldCauses(Array.from(byCause.values()), clears),
      unproved: open.filter(({ cutShort }) => cutShort).map(({ first }) => first),
    };
  }

  #isOneTooMany({ finding: { rule, source } }: Suspect, { sort, family, isCopy }: Origin): boolean {
    const isAlike = ({ first: { finding } }: Case): boolean => finding.rule === rule && !finding.source;
    const others = Array.from(this.#cases.values()).filter(isAlike);
    const sameSort = others.filter(({ origin }) => origin.sort === sort);
    // Pages such as /users/ann and /users/bob that run the same code have the same bug.
    const isSameCode = family && sameSort.some(({ origin }) => origin.family === family && (isCopy || origin.isCopy));
    const areMany = others.length >= WITHOUT_A_LINE.ofOneRule || sameSort.length >= WITHOUT_A_LINE.afterOneSort;
    return !source && Boolean(isSameCode || areMany);
  }

  async #prove(known: Case, suspect: Suspect): Promise<void> {
    if (known.confirmed) return;
    known.best = undefined;
    const { signal, ignore } = this.#plan;
    // With every wait, what a hurried tab saw may show as the bug that it is a part of.
    const isMoreTelling = ({ finding }: Suspect): boolean =>
      yieldsTo(suspect.finding, finding) && !ignore.includes(finding.rule);
    const isWanted = (other: Suspect): boolean =>
      known.best ? isSameBug(other, known.best) : other.cause === suspect.cause || isMoreTelling(other);
    const wanted = { signal, device: suspect.device, isWanted };
    let tested: Reproduction | undefined;

    const confirmBest = async (): Promise<void> => {
      const { best } = known;
      if (!best || best === tested) return;
      tested = best;
      const work = async (): Promise<Confirmed | undefined> =>
        this.#confirming.signal.aborted ? undefined : confirm(this.#host, best, this.#confirming);
      known.confirmed = (await this.#queue.run(!known.confirmed, work)) ?? known.confirmed;
    };
    const show = async (steps: AuditStep[]): Promise<Reproduction | undefined> => {
      const isUrgent = (known.best?.steps.length ?? Infinity) > FEW_STEPS;
      // On a busy machine, what is not urgent waits until the end.
      if (!isUrgent && !tested) await confirmBest();
      return this.#queue.run(isUrgent, async () => (signal.aborted ? undefined : reproduce(this.#host, steps, wanted)));
    };
    const onShorter = (shorter: Reproduction): void => {
      if (!known.best) this.#plan.onFinding?.(shorter);
      known.best = shorter;
    };
    let failed = false;
    const fail = (): void => void (failed = true);
    await shrink(suspect, show, onShorter).catch(fail);
    await confirmBest().catch(fail);
    await this.#tryOnOthers().catch(fail);
    known.cutShort = failed || signal.aborted;
  }

  /** Tries each fix that has worked on the findings that have none of their own, where it bears on them. */
  async #tryOnOthers(): Promise<void> {
    const { signal, checkOf } = this.#confirming;
    const cases = Array.from(this.#cases.values());
    const open = cases.flatMap(({ confirmed }) => (confirmed && !confirmed.trial?.cure ? confirmed : []));
    for (const { confirmed, clears } of cases) {
      const change = confirmed?.trial?.cure;
      for (const other of open) {
        if (!change || signal.aborted || clears.has(other.cause)) continue;
        clears.set(other.cause, false);
        if (!bearsOn(change, other)) continue;
        const retaking = { signal, change, check: checkOf?.(other) };
        const { effect } = await this.#queue.run(true, () => tryChange(this.#host, other, retaking));
        clears.set(other.cause, effect === "fixed");
      }
    }
  }
}
