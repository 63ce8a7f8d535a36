import { signal } from "@preact/signals";
import { opensDocument } from "../../session/events/opens-document.ts";
import type { SessionEvent } from "../../session/events/schema.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { Log } from "../../session/log.ts";
import { checkpoint } from "../../session/model/checkpoint.ts";
import type { Model } from "../../session/model/model.ts";

/** The live tab's log, with pause and clear. */
export class Recording {
  readonly paused = signal(false);
  readonly #log = new Log();
  /** While paused, events go here instead, so that the entry lists stay right. */
  #aside: Log | undefined;
  #skipped = 0;

  get model(): Model {
    return this.#log.model;
  }

  /** Has the tab's frames as they are now, paused or not. */
  get present(): Model {
    return (this.#aside ?? this.#log).model;
  }

  add(events: readonly SessionEvent[], size: number, preserve: boolean): void {
    if (this.#aside) {
      this.#skipped += events.length;
      this.#aside.add(events, size);
      return;
    }
    const load = preserve ? -1 : events.findLastIndex((event) => event.frame === TOP_FRAME && opensDocument(event));
    if (load >= 0) {
      this.#log.add(events.slice(0, load));
      this.#log.clear();
    }
    this.#log.add(load > 0 ? events.slice(load) : events, size);
  }

  clear(): void {
    this.#log.clear();
  }

  pause(): void {
    this.#aside = new Log();
    this.#aside.add(checkpoint(this.model));
    this.#skipped = 0;
    this.paused.value = true;
  }

  resume(): void {
    const { present } = this;
    const last = present.events.at(-1);
    this.#aside = undefined;
    if (last && this.#skipped > 0) {
      const { seq, time, frame, doc } = last;
      this.#log.add([
        { type: "gap", reason: "paused", count: this.#skipped, seq, time, frame, doc },
        ...checkpoint(present),
      ]);
    }
    this.paused.value = false;
  }
}
