import { signal } from "@preact/signals";
import { opensDocument } from "../../session/events/opens-document.ts";
import type { SessionEvent } from "../../session/events/schema.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { Log } from "../../session/log.ts";
import { checkpoint } from "../../session/model/checkpoint.ts";
import type { Model } from "../../session/model/model.ts";

/** What the user did to the log, after the event with this time. */
export interface Cut {
  kind: "clear" | "pause" | "resume";
  after: number;
}

/** The live tab's log, with pause and clear. */
export class Recording {
  readonly paused = signal(false);
  readonly cuts = signal<Cut[]>([]);
  #log = new Log();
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

  /** Begins anew with these events, as a recording would be that had been cut so. */
  restart(events: readonly SessionEvent[], cuts: readonly Cut[], preserve: boolean): void {
    [this.#log, this.#aside, this.paused.value] = [new Log(), undefined, false];
    let from = 0;
    for (const { kind, after } of cuts) {
      const end = Math.max(from, events.findLastIndex(({ time }) => time <= after) + 1);
      this.add(events.slice(from, end), 0, preserve);
      this[kind]();
      from = end;
    }
    this.add(events.slice(from), 0, preserve);
    this.cuts.value = [...cuts];
  }

  #note(kind: Cut["kind"]): void {
    const after = Math.max(0, ...Array.from(this.present.frames.values(), ({ lastEvent }) => lastEvent.time));
    this.cuts.value = [...this.cuts.peek(), { kind, after }];
  }

  clear(): void {
    this.#note("clear");
    this.#log.clear();
  }

  pause(): void {
    this.#note("pause");
    this.#aside = new Log();
    this.#aside.add(checkpoint(this.model));
    this.#skipped = 0;
    this.paused.value = true;
  }

  resume(): void {
    this.#note("resume");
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
