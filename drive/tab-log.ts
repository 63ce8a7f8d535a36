import type { View } from "../session/events/schema.ts";
import { TOP_FRAME } from "../session/events/top-frame.ts";
import { checkpoint } from "../session/model/checkpoint.ts";
import { Model } from "../session/model/model.ts";
import type { Frame, Navigation } from "../session/history.ts";
import type { Driver } from "./driver.ts";
import { isFrameLoad, listEntries, observe } from "../session/replay/observe.ts";
import { frameKey, type EntryList, type Observation } from "../session/replay/step.ts";

/** The tab that a replay plays in, from the moment that it began. */
export class TabLog {
  readonly model: Model;
  /** The navigations of the compared frames, in order, with the keys that their frames had. */
  readonly seen: { navigation: Navigation; frame: string }[] = [];
  /** How many forms have been submitted. */
  submits = 0;
  readonly close: () => void;
  readonly #compared: Set<string>;
  readonly #wakers = new Set<() => void>();
  #earlier = new Set<string>();

  constructor(driver: Driver, frames: string[]) {
    this.#compared = new Set(frames);
    this.model = new Model(checkpoint(driver.model()));
    this.close = driver.subscribe((events) => {
      for (const event of events) {
        if (event.type === "submit") this.submits++;
        const navigation = this.model.add(event);
        if (navigation?.events[0] === event) this.#note(navigation);
      }
      this.wake();
    });
  }

  #note(navigation: Navigation): void {
    const frame = this.model.frames.get(navigation.frame);
    const key = frame ? frameKey(frame) : navigation.frame === TOP_FRAME ? "" : undefined;
    if (key !== undefined && this.#compared.has(key) && !isFrameLoad(navigation))
      this.seen.push({ navigation, frame: key });
  }

  /** Whether a page is on its way, or a navigation has not ended. */
  get busy(): boolean {
    return this.model.pending.size > 0 || (this.model.frames.get(TOP_FRAME)?.loading ?? false);
  }

  /** What the top frame shows, if it has been read since it arrived. */
  get view(): View | undefined {
    return this.model.shown.visitsOf(TOP_FRAME)?.current?.view;
  }

  frame(key: string): Frame | undefined {
    if (key === "") return this.model.frames.get(TOP_FRAME);
    const fitting = Array.from(this.model.frames.values()).filter((frame) => frame.live && frameKey(frame) === key);
    return fitting.sort((a, b) => b.lastEvent.time - a.lastEvent.time)[0];
  }

  /** Takes all that lies behind this entry as what the tab had before the replay. */
  beginAt(key: string | undefined): void {
    const entries = this.frame("")?.entries ?? [];
    const behind = entries.slice(
      0,
      Math.max(
        0,
        entries.findIndex((entry) => entry.key === key),
      ),
    );
    this.#earlier = new Set(behind.map((entry) => entry.key));
  }

  entries(key: string): EntryList | undefined {
    const frame = this.frame(key);
    return frame && listEntries(frame, this.#earlier);
  }

  observation(at: number): Observation | undefined {
    const seen = this.seen[at];
    return seen && observe(seen.navigation, seen.frame);
  }

  wake(): void {
    for (const wake of Array.from(this.#wakers)) wake();
  }

  /** Resolves with the next events, or after `ms`. */
  change(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.#wakers.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, ms);
      this.#wakers.add(wake);
    });
  }
}
