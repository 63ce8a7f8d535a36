import type { SessionFile } from "../file-format.ts";
import { ownerOf } from "./ownership.ts";
import { parseStack, type ResolveStack, type ResolvedFrame } from "./parse.ts";

export type StoredStacks = Pick<SessionFile, "stacks" | "laterStacks">;

interface Version {
  since: number;
  frames: ResolvedFrame[];
}

/** What source maps have said of recorded stacks. After a hot reload, the same stack can mean other lines. */
export class KnownStacks {
  /** The app's own files that any frame is in. */
  readonly appFiles = new Set<string>();
  /** Oldest first. */
  readonly #versions = new Map<string, Version[]>();

  constructor({ stacks = {}, laterStacks = [] }: StoredStacks = {}) {
    for (const [stack, frames] of Object.entries(stacks)) this.add(stack, 0, frames);
    for (const { stack, since, frames } of laterStacks) this.add(stack, since, frames);
  }

  readonly resolve: ResolveStack = (stack, time = 0) => {
    const versions = this.#versions.get(stack);
    return (versions?.findLast(({ since }) => since <= time) ?? versions?.[0])?.frames ?? parseStack(stack);
  };

  /** Returns whether that is news. */
  add(stack: string, since: number, frames: ResolvedFrame[]): boolean {
    const versions = this.#versions.get(stack) ?? [];
    const at = versions.findLastIndex((version) => version.since <= since) + 1;
    if (at === versions.length && JSON.stringify(versions[at - 1]?.frames) === JSON.stringify(frames)) return false;
    for (const frame of frames) if (ownerOf(frame) === "app") this.appFiles.add(frame.url.replace(/[?#].*/, ""));
    versions.splice(at, 0, { since, frames });
    this.#versions.set(stack, versions);
    return true;
  }

  /** Forgets all but these. */
  keepOnly(stacks: ReadonlySet<string>): void {
    for (const stack of this.#versions.keys()) if (!stacks.has(stack)) this.#versions.delete(stack);
  }

  get size(): number {
    return this.#versions.size;
  }

  /** Those of these stacks that say more than their own text does. Code is kept only for the frames that `quotes`. */
  store(wanted: Iterable<string>, quotes: (frame: ResolvedFrame) => boolean): StoredStacks {
    const first: [string, ResolvedFrame[]][] = [];
    const laterStacks: NonNullable<StoredStacks["laterStacks"]> = [];
    const stored = (frame: ResolvedFrame): ResolvedFrame => {
      const { code: _, ...place } = frame;
      return quotes(frame) ? frame : place;
    };
    for (const stack of new Set(wanted)) {
      const [oldest, ...later] = (this.#versions.get(stack) ?? []).map(({ since, frames }) => ({
        stack,
        since,
        frames: frames.map(stored),
      }));
      const telling = oldest?.frames.some(
        (frame) => frame.library !== undefined || frame.unmapped || frame.code || frame.call,
      );
      if (oldest && (telling || later.length > 0)) first.push([stack, oldest.frames]);
      laterStacks.push(...later);
    }
    return {
      ...(first.length > 0 && { stacks: Object.fromEntries(first) }),
      ...(laterStacks.length > 0 && { laterStacks }),
    };
  }
}
