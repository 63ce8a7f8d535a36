import { computed, signal, type ReadonlySignal, type Signal } from "@preact/signals";
import { Diagnoser, type Finding } from "../../session/diagnoses/index.ts";
import type { Model } from "../../session/model/model.ts";
import { useStore, type Store } from "../store/store.ts";

/** The findings of the session on show. Reading a getter in a component subscribes it. */
export class Findings {
  /** Ids of rules. */
  readonly muted: Signal<string[]>;
  /** The navigation whose marker was last pressed. Its findings stand out. */
  readonly asked = signal<string>();

  readonly #all: ReadonlySignal<Finding[]>;
  #current: { model: Model; diagnoser: Diagnoser; revision: number } | undefined;
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
    this.muted = store.preference<string[]>("muted-rules", []);
    this.#all = computed(() => this.#caughtUp().findings);
  }

  get all(): Finding[] {
    return this.#all.value;
  }

  get shown(): Finding[] {
    return this.#unmuted(this.all);
  }

  of(navigation: string): Finding[] {
    return this.#unmuted(this.#caughtUp().findingsOf(navigation));
  }

  setMuted(rule: string, muted: boolean): void {
    const others = this.muted.value.filter((other) => other !== rule);
    this.muted.value = muted ? [...others, rule] : others;
  }

  #unmuted(findings: Finding[]): Finding[] {
    const muted = this.muted.value;
    return findings.filter(({ rule }) => !muted.includes(rule));
  }

  #caughtUp(): Diagnoser {
    const { model, stacks } = this.#store;
    const { revision } = stacks;
    if (this.#current?.model !== model)
      this.#current = { model, revision, diagnoser: new Diagnoser(model, { resolveStack: stacks.resolve }) };
    const { diagnoser } = this.#current;
    if (this.#current.revision !== revision) diagnoser.resolveAgain();
    this.#current.revision = revision;
    diagnoser.update();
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
