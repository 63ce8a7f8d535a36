import type { Settled } from "../feeds/feed.ts";
import { isNode, type JourneyNode, type NamedNode } from "./node.ts";

export interface Reached {
  outcome: Settled<NamedNode>;
  /** The named node that it is in, or else the root. */
  parent: JourneyNode;
  /** All that it is in, components included, from the root inwards. */
  trail: readonly JourneyNode[];
}

type Sequence = Iterable<unknown> | AsyncIterable<unknown>;

const has = (value: unknown, method: PropertyKey): boolean =>
  typeof value === "object" && value !== null && typeof Reflect.get(value, method) === "function";

const iteratorOf = (sequence: Sequence): Iterator<unknown> | AsyncIterator<unknown> =>
  Symbol.asyncIterator in sequence ? sequence[Symbol.asyncIterator]() : sequence[Symbol.iterator]();

const pulled = new WeakMap<Sequence, (at: number) => Promise<IteratorResult<unknown>>>();

/** An iterator or a stream gives its items once, and a tree can be read many times. */
function remembered(sequence: Sequence): AsyncIterator<unknown> {
  let pull = pulled.get(sequence);
  if (!pull) {
    const iterator = iteratorOf(sequence);
    const results: Promise<IteratorResult<unknown>>[] = [];
    const next = async (): Promise<IteratorResult<unknown>> => iterator.next();
    pull = (at) => (results[at] ??= next());
    pulled.set(sequence, pull);
  }
  let at = 0;
  return { next: () => pull(at++) };
}

function refuse(child: unknown): never {
  if (typeof child === "function")
    throw new TypeError(`A function is not a step. Write it as a tag: <${child.name} />.`);
  const what = typeof child === "string" ? `The text ${JSON.stringify(child.trim())}` : `This ${typeof child}`;
  throw new TypeError(`${what} is not a step. Is the file's JSX source navscope/journey?`);
}

/** Gives what is in a node, in order. A component is called, and a generator resumed, only when the next is asked for. */
export function walk(root: JourneyNode, deep: boolean): AsyncGenerator<Reached> {
  type Ancestry = Omit<Reached, "outcome">;

  async function* enter(node: JourneyNode, outer: Ancestry): AsyncGenerator<Reached> {
    const place = { parent: node.kind === "navscope.named" ? node : outer.parent, trail: [...outer.trail, node] };
    yield* settle(node.content.render, place, node.content.generates);
  }

  async function* settle(give: () => unknown, place: Ancestry, owned = false): AsyncGenerator<Reached> {
    try {
      yield* expand(give(), place, owned);
    } catch (reason) {
      yield { outcome: { status: "rejected", reason }, ...place };
    }
  }

  async function* expand(child: unknown, place: Ancestry, owned: boolean): AsyncGenerator<Reached> {
    if (isNode(child)) {
      if (child.kind === "navscope.named") yield { outcome: { status: "fulfilled", value: child }, ...place };
      if (deep || child.kind === "navscope.component") yield* enter(child, place);
    } else if (has(child, Symbol.asyncIterator) || has(child, Symbol.iterator)) {
      const once = !owned && (has(child, Symbol.asyncIterator) || has(child, "next"));
      // By hand, since `for await` would end an array at its first promise that rejects.
      const iterator = once ? remembered(child as Sequence) : iteratorOf(child as Sequence);
      try {
        for (let next = await iterator.next(); !next.done; next = await iterator.next()) {
          const { value } = next;
          yield* settle(() => value, place);
        }
      } finally {
        await iterator.return?.();
      }
    } else if (has(child, "then")) {
      yield* expand(await child, place, false);
    } else if (child && child !== true && !(typeof child === "string" && child.trim() === "")) {
      refuse(child);
    }
  }

  return enter(root, { parent: root, trail: [] });
}
