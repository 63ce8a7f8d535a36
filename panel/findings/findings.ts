import { computed, signal, type ReadonlySignal, type Signal } from "@preact/signals";
import type { Explained } from "../../session/findings/explained.ts";
import { withoutRules } from "../../session/findings/group.ts";
import { applyPolicy } from "../../session/findings/policy.ts";
import { Diagnoser, type Finding } from "../../session/findings/index.ts";
import type { Model } from "../../session/model/model.ts";
import { useStore, type Store } from "../store/store.ts";

/** A large file is checked in slices of this many events, after it has been shown. */
const SLICE = 2000;

/** The findings of the session on show. Reading a getter in a component subscribes it. */
export class Findings {
  /** Ids of rules. */
  readonly muted: Signal<string[]>;
  /** The navigation whose marker was last pressed. Its findings stand out. */
  readonly asked = signal<string>();

  readonly #all: ReadonlySignal<Finding[]>;
  /** A new object after each update, which is what tells its readers. */
  readonly #updated: ReadonlySignal<{ diagnoser: Diagnoser }>;
  readonly #slices = signal(0);
  #nextSlice: ReturnType<typeof setTimeout> | undefined;
  #current: { model: Model; diagnoser: Diagnoser; revision: number } | undefined;
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
    this.muted = store.preference<string[]>("muted-rules", []);
    this.#updated = computed(() => ({ diagnoser: this.#update() }));
    store.rulesOf = ({ id }) => this.of(id).flatMap(({ rule, also = [] }) => [rule, ...also]);
    this.#all = computed(() => this.#updated.value.diagnoser.findings);
  }

  get all(): Finding[] {
    return this.#all.value;
  }

  get explained(): Explained[] {
    return this.#updated.value.diagnoser.explained;
  }

  get checking(): boolean {
    return this.#updated.value.diagnoser.behind;
  }

  get shown(): Finding[] {
    return this.#unmuted(this.all);
  }

  of(navigation: string): Finding[] {
    return this.#unmuted(this.#updated.value.diagnoser.findingsOf(navigation));
  }

  setMuted(rule: string, muted: boolean): void {
    const others = this.muted.value.filter((other) => other !== rule);
    this.muted.value = muted ? [...others, rule] : others;
  }

  #unmuted(findings: Finding[]): Finding[] {
    return applyPolicy(withoutRules(findings, this.muted.value), this.#store.shell.policy ?? {});
  }

  #update(): Diagnoser {
    void this.#slices.value;
    const { model, stacks } = this.#store;
    const { revision } = stacks;
    if (this.#current?.model === model) {
      if (this.#current.revision !== revision) this.#current.diagnoser.resolveAgain();
      this.#current.revision = revision;
      this.#current.diagnoser.update();
    } else {
      // It takes in its first slice as it is made.
      const diagnoser = new Diagnoser(model, { resolveStack: stacks.resolve, slice: SLICE });
      this.#current = { model, revision, diagnoser };
    }
    const { diagnoser } = this.#current;
    clearTimeout(this.#nextSlice);
    if (diagnoser.behind) this.#nextSlice = setTimeout(() => this.#slices.value++);
    return diagnoser;
  }
}

const byStore = new WeakMap<Store, Findings>();

export function useFindings(): Findings {
  const store = useStore();
  const findings = byStore.get(store) ?? new Findings(store);
  byStore.set(store, findings);
  return findings;
}
