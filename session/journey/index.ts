export type { Feed, FeedOptions, Settled } from "../feeds/feed.ts";
export { Fragment } from "./create-node.ts";
// Compilers import `createElement` from here for a tag that has `key` after a spread.
export { h as createElement, h } from "./h.ts";
export type { JSX } from "./jsx-runtime.ts";
export type { Child, ComponentNode, JourneyNode, NamedNode } from "./node.ts";
export { children, childrenSettled, descendants, descendantsSettled, name, properties } from "./read.ts";
export { Back, Click, Expect, Fill, Forward, Press, Reload, Visit, type StepProperties } from "./steps.ts";
