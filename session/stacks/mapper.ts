import type { SessionEvent } from "../events/schema.ts";
import { KnownStacks } from "./known-stacks.ts";
import { ownerOf } from "./ownership.ts";
import { parseStack } from "./parse.ts";
import { Scripts, type LoadSource, type SharedScripts } from "./scripts.ts";
import { findLibraryCode, mapFrame } from "./source-map.ts";

/** Past this many, those that the log no longer has are forgotten, and if it has them all, no more are mapped. */
const REMEMBERED_STACKS = 20_000;
/** A server can leave a request for a map unanswered. */
const PATIENCE_MS = 20_000;

export function* stacksOf(events: readonly SessionEvent[]): Generator<string> {
  for (const event of events) {
    if ("stack" in event && event.stack) yield event.stack;
    if ("error" in event && event.error?.stack) yield event.error.stack;
    if (event.type === "listeners") yield* event.stacks;
    if (event.type === "view" && event.titleStack) yield event.titleStack;
    if (event.type === "view") yield* event.handlerStacks ?? [];
    if (event.type === "view") for (const { stack } of event.fields) if (stack) yield stack;
    if ("callers" in event) for (const { stack } of event.callers ?? []) yield stack;
  }
}

/** Source-maps a live tab's stacks as they are recorded: later, the server may be gone, or the code edited. */
export class StackMapper {
  readonly known = new KnownStacks();
  readonly #scripts: Scripts;
  readonly #onChange: () => void;
  readonly #pending = new Set<Promise<void>>();
  /** The stacks that have been mapped since the page's code could last have changed. */
  readonly #fresh = new Set<string>();
  #pruned = 0;

  constructor(load: LoadSource, onChange: () => void = () => {}, shared?: SharedScripts) {
    this.#scripts = new Scripts(load, shared);
    this.#onChange = onChange;
  }

  /** `log` is all the events that are still kept. */
  add(events: readonly SessionEvent[], log: readonly SessionEvent[] = events): void {
    if (this.known.size >= REMEMBERED_STACKS && (this.#pruned += events.length) > REMEMBERED_STACKS) {
      this.#pruned = 0;
      this.known.keepOnly(new Set(stacksOf(log)));
      this.#fresh.clear();
    }
    for (const event of events) {
      this.#noteChanges(event);
      for (const stack of stacksOf([event])) {
        if (!this.#fresh.has(stack) && this.known.size < REMEMBERED_STACKS) this.#map(stack, event.time);
      }
    }
  }

  /** Resolves when all stacks so far have been mapped, as far as they can be. */
  async settled(): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    await Promise.race([
      Promise.all(this.#pending),
      new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE_MS))),
    ]);
    clearTimeout(timer);
  }

  /** Those of a script's offsets that are not known to be in a library's code. */
  async withoutLibraries(url: string, offsets: number[]): Promise<number[]> {
    const owner = ownerOf({ url, line: 1, column: Math.max(...offsets) });
    if (owner !== "unknown") return owner === "library" ? [] : offsets;
    const isLibrary = findLibraryCode(await this.#scripts.get(url));
    return offsets.filter((offset) => !isLibrary(offset));
  }

  #noteChanges(event: SessionEvent): void {
    if (event.type === "document") this.#scripts.forgetApp();
    else if ("scripts" in event && event.scripts) this.#scripts.addBundles(event.scripts);
    // Nothing tells of a hot update that came over a socket, but the developer goes on to try it.
    else if (["click", "submit", "keydown", "popstate"].includes(event.type)) this.#scripts.forgetHotModules();
    else return;
    this.#fresh.clear();
  }

  #map(stack: string, time: number): void {
    this.#fresh.add(stack);
    const frames = parseStack(stack).map(async (frame) => mapFrame(frame, await this.#scripts.get(frame.url)));
    const work = Promise.all(frames).then((mapped) => {
      this.#pending.delete(work);
      if (this.known.add(stack, time, mapped)) this.#onChange();
    });
    this.#pending.add(work);
  }
}
