import { signal, type ReadonlySignal } from "@preact/signals";
import { KnownStacks } from "../../session/stacks/known-stacks.ts";
import { StackMapper } from "../../session/stacks/mapper.ts";
import type { ResolveStack } from "../../session/stacks/parse.ts";
import type { LoadSource } from "../../session/stacks/scripts.ts";

type File = ReadonlySignal<{ stacks?: KnownStacks } | undefined>;

const NONE = new KnownStacks();

/** The source-mapped stacks of the session on show. A file's are never fetched for: it brings its own. */
export class Stacks {
  readonly live: StackMapper;
  readonly #file: File;
  readonly #revision = signal(0);
  #due = false;

  constructor(loadSource: LoadSource = async () => undefined, file: File) {
    this.#file = file;
    this.live = new StackMapper(loadSource, () => this.#changed());
  }

  /** Reading it in a component subscribes that to the maps that are yet to come. */
  get known(): KnownStacks {
    const file = this.#file.value;
    if (file) return file.stacks ?? NONE;
    void this.#revision.value;
    return this.live.known;
  }

  /** The frames as far as they are known: raw at first, and mapped once the maps have come. */
  readonly resolve: ResolveStack = (stack, time) => this.known.resolve(stack, time);

  /** Goes up whenever a source map changes what `resolve` gives. */
  get revision(): number {
    return this.#revision.value;
  }

  /** One map settles many stacks at once. */
  #changed(): void {
    if (this.#due) return;
    this.#due = true;
    setTimeout(() => {
      this.#due = false;
      this.#revision.value++;
    });
  }
}
