import { faultyLineOf } from "../../session/findings/identity.ts";
import { ruleOf } from "../../session/rules/list.ts";
import type { Skips } from "../coverage.ts";
import { debug } from "../../drive/debug.ts";
import type { Faults } from "../walk/faults.ts";
import { unlessHalted } from "../../drive/halt.ts";
import type { Host } from "../walk/host.ts";
import type { Slots } from "../walk/slots.ts";
import type { AuditStep } from "../../drive/step.ts";
import type { Origin, Suspect } from "../walk/suspects.ts";
import { bearsOn, foldCauses, groupSuspects, isSameBug, isRestatedBy, takesIn } from "./causes.ts";
import { check, withTriedFix, type Confirmed, type Confirming } from "./confirm.ts";
import { ReproductionQueue, type Priority } from "./queue.ts";
import { reproduce, type Attempt, type Reproduction } from "./reproduce.ts";
import { shrink } from "./shrink.ts";
import { tryChange } from "./try-fix.ts";

/**
 * A fault of a whole site shows on each of its pages, and with no line nothing tells that it is one. So only this many
 * of a rule are proved: after one sort of action, in all, and of differences that no rule names.
 */
const WITHOUT_A_LINE = { afterOneSort: 3, ofOneRule: 8, unnamed: 2 };
/** How many showings of one bug are followed up before it is given up. */
const CHANCES = 2;
/** From its own URL, and from the page before. */
const SHORT_WAYS = 2;
/** A finding with more steps than this is hard to follow, so to shorten it does not wait for spare time. */
const FEW_STEPS = 6;

export interface Reproducing extends Confirming {
  ignore: readonly string[];
  /** Aborts a while after `signal`. Until then, what is in hand is still confirmed. */
  graceSignal: AbortSignal;
  faults: Faults;
  /** Hears of a finding as soon as it has shown again, before it is shrunk. */
  onFinding?(found: Reproduction): void;
}

/** All that is known of one cause. */
interface Case {
  first: Suspect;
  origin: Origin;
  chances: number;
  /** The suspects of other rules that were the same bug where it was seen. */
  restatements: Suspect[];
  best?: Reproduction;
  /** What is to be reported. It can be longer than `best`. */
  confirmed?: Confirmed;
  /** By other causes, whether this one's fix fixes them too. */
  clears: Map<string, boolean>;
  /** It did not show again in a working page, or its check passed. Anything less leaves it a suspect. */
  isRuledOut?: boolean;
  work: Promise<void>;
}

const nameOf = ({ finding }: Suspect): string => `${finding.rule} on ${finding.route}`;

function isWorthALook({ finding, end }: Suspect, all: readonly Suspect[]): boolean {
  // With no line, it is likely to be more of what the same task has shown before.
  const echoes = !faultyLineOf(finding) && all.some((one) => one.finding.rule === finding.rule && one.end < end);
  // An audit leaves pages sooner than a visitor does, and on a dev server before all their modules have come.
  return !echoes && !ruleOf(finding.rule)?.variants[finding.variant]?.mayBeHaste;
}

/** A first page that never came is no answer. */
const isAnswered = ({ halt, steps }: Attempt): boolean =>
  !halt || halt.reason === "refused" || (halt.reason === "unreachable" && steps > 0);

/** Shows each suspect again in fresh tabs, in fewer steps, while the search goes on. */
export class Reproducer {
  readonly #host: Host;
  readonly #plan: Reproducing;
  readonly #skips: Skips;
  readonly #queue: ReproductionQueue;
  readonly #confirming: Confirming;
  readonly #cases = new Map<string, Case>();

  constructor(host: Host, slots: Slots, plan: Reproducing, skips: Skips) {
    this.#host = host;
    this.#plan = plan;
    this.#skips = skips;
    this.#queue = new ReproductionQueue(host, slots, plan.signal);
    this.#confirming = { ...plan, signal: plan.graceSignal };
  }

  /** Takes what one task has shown. Returns whether any of it is new. */
  hear(suspects: readonly Suspect[], origin: Origin): boolean {
    const { size } = this.#cases;
    const wanted = suspects.filter(
      (one) => !this.#plan.ignore.includes(one.finding.rule) && isWorthALook(one, suspects),
    );
    for (const [lead, ...others] of groupSuspects(wanted)) this.#open(lead, others, origin);
    return this.#cases.size > size;
  }

  /** Resolves when a worker may go on exploring. */
  awaitTurn(): Promise<void> {
    return this.#queue.awaitSearchTurn();
  }

  /** Resolves when no proof is left. */
  async finish(): Promise<void> {
    this.#queue.endSearch();
    // A case that fails opens another.
    for (const known of this.#cases.values()) await known.work;
  }

  /** What is in hand now. `unconfirmed` are neither confirmed nor ruled out. */
  results(): { found: Reproduction[]; unconfirmed: Suspect[] } {
    const cases = Array.from(this.#cases.values());
    const isTold = ({ first }: Case): boolean => cases.some(({ confirmed }) => confirmed && takesIn(confirmed, first));
    const open = cases.filter((known) => !known.confirmed && !isTold(known));
    for (const { first, isRuledOut } of open) this.#skips.add(isRuledOut ? "unconfirmed" : "unchecked", nameOf(first));
    const byCause = new Map(cases.flatMap(({ confirmed }) => (confirmed ? [[confirmed.cause, confirmed]] : [])));
    const clears = (one: Confirmed, other: Confirmed): boolean =>
      cases.some((known) => known.confirmed === one && known.clears.get(other.cause));
    return {
      found: foldCauses(Array.from(byCause.values()), clears),
      unconfirmed: open.filter(({ isRuledOut }) => !isRuledOut).map(({ first }) => first),
    };
  }

  /** `others` are the same bug under other rules. They are followed only if the first is not confirmed. */
  #open(suspect: Suspect, others: Suspect[], origin: Origin): void {
    const { cause } = suspect;
    const standsFor = ({ restatements }: Case): boolean => restatements.some((one) => one.cause === cause);
    if (!this.#cases.has(cause) && Array.from(this.#cases.values()).some(standsFor)) return;
    if (!this.#cases.has(cause) && this.#isOneTooMany(suspect, origin))
      return this.#skips.add("alike", nameOf(suspect));
    const known: Case = this.#cases.get(cause) ?? {
      first: suspect,
      origin,
      chances: CHANCES,
      restatements: [],
      clears: new Map(),
      work: Promise.resolve(),
    };
    this.#cases.set(cause, known);
    if (known.chances-- > 0) known.work = this.#follow(known, suspect, others);
    else if (!known.confirmed && others[0]) this.#open(others[0], others.slice(1), origin);
  }

  #isOneTooMany(suspect: Suspect, { sort, family, isCopy }: Origin): boolean {
    const [{ rule, facts }, source] = [suspect.finding, faultyLineOf(suspect.finding)];
    const isAlike = ({ first: { finding } }: Case): boolean => finding.rule === rule && !faultyLineOf(finding);
    const others = Array.from(this.#cases.values()).filter(isAlike);
    const sameSort = others.filter(({ origin }) => origin.sort === sort);
    // Pages such as /users/ann and /users/bob that run the same code have the same bug.
    // One control is used both by itself and among a visit's settings.
    const sameControl = others.filter(({ first }) => facts.control && first.finding.facts.control === facts.control);
    const isSameCode =
      family &&
      [...sameSort, ...sameControl].some(({ origin }) => origin.family === family && (isCopy || origin.isCopy));
    const most = ruleOf(rule)?.isFallback ? WITHOUT_A_LINE.unnamed : WITHOUT_A_LINE.ofOneRule;
    const areMany = others.length >= most || sameSort.length >= WITHOUT_A_LINE.afterOneSort;
    return !source && Boolean(isSameCode || areMany);
  }

  async #follow(known: Case, suspect: Suspect, others: Suspect[]): Promise<void> {
    known.restatements.push(...others);
    await known.work;
    if (known.confirmed) return;
    debug("confirm", `Suspect: ${nameOf(suspect)}: ${suspect.finding.message}`);
    const decided = suspect.finding.severity === "info" ? (): void => {} : this.#queue.holdSearch();
    await this.#prove(known, suspect, decided).catch(this.#plan.faults.add).finally(decided);
    const [next, ...rest] = known.confirmed ? [] : known.restatements.splice(0);
    if (next) this.#open(next, rest, known.origin);
  }

  /** `decided` hears when the suspect has been confirmed or given up. All that follows only improves its report. */
  async #prove(known: Case, suspect: Suspect, decided: () => void): Promise<void> {
    known.best = undefined;
    const { signal, graceSignal, ignore } = this.#plan;
    const host = this.#host;
    // With every wait, what a hurried tab saw may show as the bug that it is a part of.
    const isMoreTelling = ({ finding }: Suspect): boolean =>
      isRestatedBy(suspect.finding, finding) && !ignore.includes(finding.rule);
    const isWanted = (other: Suspect): boolean =>
      known.best ? isSameBug(other, known.best) : other.cause === suspect.cause || isMoreTelling(other);
    const priority = (): Priority => (known.confirmed || suspect.finding.severity === "info" ? "improve" : "confirm");
    let tested: Reproduction | undefined;
    let latest: Attempt | undefined;
    /** The app has said no: by not showing it, by a request that is refused, or by lacking an element. */
    let isAnyAnswered = false;
    let misses = 0;

    const confirmBest = async (): Promise<void> => {
      const { best } = known;
      if (!best || best === tested) return;
      tested = best;
      const checked = await this.#queue.run(priority(), () => check(host, best, this.#confirming));
      known.isRuledOut = checked === "ruled-out";
      if (typeof checked === "string") return;
      // A longer one keeps its tried fix until this one has its own.
      checked.sameBug.push(...known.restatements.map(({ finding }) => finding.rule));
      known.confirmed = known.confirmed?.trial ? await withFix(checked) : checked;
      decided();
    };
    const tried = new WeakSet<Confirmed>();
    const withFix = async (found: Confirmed): Promise<Confirmed> => {
      if (tried.has(found)) return found;
      const result = await this.#queue.run("improve", () => withTriedFix(host, found, this.#confirming));
      tried.add(result);
      return result.trial || !known.confirmed?.trial ? result : known.confirmed;
    };
    const show = async (steps: AuditStep[]): Promise<Reproduction | undefined> => {
      if (!tested) await confirmBest();
      // Fewer steps would not change what its check has said.
      if (tested && known.isRuledOut) return undefined;
      const isShort = (known.best?.steps.length ?? Infinity) <= FEW_STEPS;
      // On a busy machine, shorter steps wait until the end, so the fix is tried before them.
      if (isShort && known.confirmed) known.confirmed = await withFix(known.confirmed);
      const onAttempt = (attempt: Attempt): void => void ((latest = attempt), (isAnyAnswered ||= isAnswered(attempt)));
      const wanted = { signal: known.best ? signal : graceSignal, device: suspect.device, isWanted, onAttempt };
      // A warning that the short ways have not shown is seldom true, and the long ways cost the most.
      const isUnlikely = !known.best && isAnyAnswered && ++misses >= SHORT_WAYS && suspect.finding.severity !== "error";
      if (isUnlikely) decided();
      const canWait = isUnlikely || (isShort && known.confirmed);
      return this.#queue.run(canWait ? "shorten" : priority(), () => reproduce(host, steps, wanted));
    };
    const onShorter = (shorter: Reproduction): void => {
      if (!known.best) this.#plan.onFinding?.(shorter);
      known.best = shorter;
    };

    await shrink(suspect, show, onShorter);
    if (!known.best) known.isRuledOut = isAnyAnswered && latest?.halt?.reason !== "stopped";
    await confirmBest();
    decided();
    if (known.confirmed) known.confirmed = await withFix(known.confirmed);
    await this.#tryOnOthers();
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
        const tried = await this.#queue
          .run("improve", () => tryChange(this.#host, other, retaking))
          .catch(unlessHalted);
        clears.set(other.cause, tried?.effect === "fixed");
      }
    }
  }
}
