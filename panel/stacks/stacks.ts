import type { TraceMap } from "@jridgewell/trace-mapping";
import { signal, type ReadonlySignal } from "@preact/signals";
import { parseStack, type StackFrame } from "../../session/stacks/parse.ts";
import { loadSourceMap, mapFrame, type FetchSource } from "../../session/stacks/source-map.ts";

const REMEMBERED_STACKS = 20_000;
/** A frame in an inline script names its page, and asking for a page again can have effects. */
const looksLikeScript = (url: string): boolean => /\.(?:[cm]?[jt]sx?|vue|svelte|astro)(?:[?#]|$)/.test(url);

type File = ReadonlySignal<{ stacks?: ReadonlyMap<string, StackFrame[]> } | undefined>;

/** Source-maps stacks as they are looked at. A file's stacks are never fetched for: it brings its own. */
export class Stacks {
  readonly #fetchSource: FetchSource | undefined;
  readonly #file: File;
  readonly #maps = new Map<string, Promise<TraceMap | undefined>>();
  readonly #known = new Map<string, { frames: StackFrame[]; mapped: Promise<StackFrame[]> }>();
  readonly #revision = signal(0);

  constructor(fetchSource: FetchSource | undefined, file: File) {
    this.#fetchSource = fetchSource;
    this.#file = file;
  }

  /** The frames as far as they are known: raw at first, and mapped once the maps have come. */
  readonly resolve = (stack: string | undefined): StackFrame[] => {
    if (!stack) return [];
    const file = this.#file.value;
    if (file) return file.stacks?.get(stack) ?? parseStack(stack);
    void this.#revision.value;
    return this.#lookUp(stack).frames;
  };

  /** Goes up whenever a source map changes what `resolve` gives. */
  get revision(): number {
    return this.#revision.value;
  }

  /** For an export: those of the stacks that a map has changed. */
  async resolveAll(stacks: Iterable<string>): Promise<Map<string, StackFrame[]>> {
    const file = this.#file.peek();
    const resolved = new Map<string, StackFrame[]>();
    for (const stack of new Set(stacks)) {
      const frames = file ? file.stacks?.get(stack) : await this.#lookUp(stack).mapped;
      if (frames?.some((frame) => frame.library !== undefined)) resolved.set(stack, frames);
    }
    return resolved;
  }

  /** After a page load the same URL may serve new code. */
  forgetScripts(): void {
    this.#maps.clear();
  }

  #lookUp(stack: string): { frames: StackFrame[]; mapped: Promise<StackFrame[]> } {
    const existing = this.#known.get(stack);
    if (existing) return existing;
    const frames = parseStack(stack);
    const mapped = Promise.all(frames.map(async (frame) => mapFrame(frame, await this.#mapOf(frame.url))));
    const known = { frames, mapped };
    if (this.#known.size >= REMEMBERED_STACKS) this.#known.clear();
    this.#known.set(stack, known);
    void mapped.then((result) => {
      known.frames = result;
      if (result.some((frame, at) => frame !== frames[at])) this.#revision.value++;
    });
    return known;
  }

  #mapOf(url: string): Promise<TraceMap | undefined> | undefined {
    if (this.#fetchSource && looksLikeScript(url) && !this.#maps.has(url))
      this.#maps.set(url, loadSourceMap(url, this.#fetchSource));
    return this.#maps.get(url);
  }
}
