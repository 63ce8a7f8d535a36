import { createFeed, type Feed, type FeedOptions, type Settled } from "../feeds/feed.ts";
import { isNode, type ChildOf, type DescendantOf, type JourneyNode } from "./node.ts";
import { unlessAborted } from "./unless-aborted.ts";
import { walk, type Reached } from "./walk.ts";

/** `parent` is the nearest named node above it, or else the node that is being read. */
export type SettledDescendant<Node> = Settled<DescendantOf<Node>> & { parent: Node | DescendantOf<Node> };

function feedOf<Item>(
  node: unknown,
  deep: boolean,
  pick: (reached: Reached) => unknown,
  { signal }: FeedOptions = {},
): Feed<Item> {
  async function* items(): AsyncGenerator<Item> {
    if (!isNode(node)) throw new TypeError("Only a node of navscope/journey can be read.");
    for await (const reached of unlessAborted(walk(node, deep), signal)) yield pick(reached) as Item;
  }
  async function collect(): Promise<Item[]> {
    const all: Item[] = [];
    for await (const item of items()) all.push(item);
    return all;
  }
  return createFeed(collect, items);
}

function valueOf({ outcome }: Reached): unknown {
  if (outcome.status === "rejected") throw outcome.reason;
  return outcome.value;
}

/** A step's or a tag's name, or that of a component's function. */
export const name = <Node extends JourneyNode<object>>(node: Node): Node["name"] => node.name;

/** Its props, without its children. */
export const properties = <Node extends JourneyNode<object>>(node: Node): Node["properties"] => node.properties;

/** The named nodes directly in a node, with each component replaced by what it gives. Throws what a component throws. */
export const children = <Node extends JourneyNode<object>>(node: Node, options?: FeedOptions): Feed<ChildOf<Node>> =>
  feedOf(node, false, valueOf, options);

/** Each child's outcome, so that one failing component does not hide the rest. */
export const childrenSettled = <Node extends JourneyNode<object>>(
  node: Node,
  options?: FeedOptions,
): Feed<Settled<ChildOf<Node>>> => feedOf(node, false, ({ outcome }) => outcome, options);

/** The named nodes at every depth, in the order that they are played. */
export const descendants = <Node extends JourneyNode<object>>(
  node: Node,
  options?: FeedOptions,
): Feed<DescendantOf<Node>> => feedOf(node, true, valueOf, options);

/** Each descendant's outcome and parent. */
export const descendantsSettled = <Node extends JourneyNode<object>>(
  node: Node,
  options?: FeedOptions,
): Feed<SettledDescendant<Node>> => feedOf(node, true, ({ outcome, parent }) => ({ ...outcome, parent }), options);
