import { signal, type ReadonlySignal, type Signal } from "@preact/signals";
import type { SessionEvent, View } from "../../session/events/schema.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { Photographer, Pictures } from "../../session/views/pictures.ts";
import type { Shell } from "../shell.ts";

type File = ReadonlySignal<{ pictures?: Pictures } | undefined>;

/** The pictures of the session on show. Reading one in a component subscribes it. */
export class Filmstrip {
  readonly enabled: Signal<boolean>;
  readonly #live = new Pictures();
  readonly #photographer: Photographer | undefined;
  readonly #file: File;
  readonly #revision = signal(0);

  constructor({ camera, connection }: Shell, file: File, enabled: Signal<boolean>) {
    this.#file = file;
    this.enabled = enabled;
    const catchUp = async (): Promise<void> => connection?.flush?.([TOP_FRAME]);
    this.#photographer =
      camera &&
      new Photographer(camera, catchUp, (id, picture) => {
        if (enabled.peek()) this.#live.add(id, picture);
        this.#revision.value++;
      });
    enabled.subscribe((on) => on || this.#live.clear());
  }

  get pictures(): Pictures | undefined {
    void this.#revision.value;
    const pictures = this.#file.value ? this.#file.value.pictures : this.#live;
    return this.enabled.value && pictures?.size ? pictures : undefined;
  }

  of(view: View | undefined): string | undefined {
    return this.pictures?.of(view);
  }

  add(events: readonly SessionEvent[]): void {
    if (this.enabled.peek()) this.#photographer?.add(events);
  }

  clear(): void {
    this.#live.clear();
  }
}
