import { createNode, type Fragment } from "./create-node.ts";
import type { Child, ComponentNode, JourneyNode, NamedNode, Resolved } from "./node.ts";
import type { StepTag } from "./steps.ts";

type Empty = Record<never, never>;
type KeyOfAny<Union> = Union extends unknown ? keyof Union : never;
/** A type that is inferred from the props gets no check for excess ones. */
type NoExcess<Given, Allowed> = { [Key in Exclude<keyof Given, KeyOfAny<Allowed>>]: never };
type IfOptional<Properties> = Empty extends Properties ? unknown : never;
/** A component gets an only child as itself, as it does from JSX. */
type AsProperty<Children> = Children extends readonly [infer Only] ? Only : Children;

/** Makes a node as a tag does, and keeps the literal types of its name, props and children. */
export function h<Name extends string, Allowed, const Given extends Allowed>(
  step: StepTag<Name, Allowed>,
  properties: Given & NoExcess<Given, Allowed>,
): NamedNode<Name, Given, never>;
export function h<Name extends string, Allowed>(
  step: StepTag<Name, Allowed> & IfOptional<Allowed>,
  properties?: null,
): NamedNode<Name, Empty, never>;
export function h<const Name extends string, const Given extends object = Empty, Children extends Child[] = []>(
  name: Name,
  properties?: Given | null,
  ...children: Children
): NamedNode<Name, Given, Resolved<Children[number]>>;
export function h<Children extends Child[]>(
  fragment: typeof Fragment,
  properties?: null,
  ...children: Children
): ComponentNode<Empty, Resolved<Children[number]>>;
export function h<Output extends Child>(
  component: (properties: Empty) => Output,
  properties?: null,
): ComponentNode<Empty, Resolved<Output>>;
export function h<const Given extends object, Output extends Child>(
  component: (properties: Given) => Output,
  properties: Given,
): ComponentNode<Given, Resolved<Output>>;
export function h<Children extends [Child, ...Child[]], Output extends Child, const Given extends object = Empty>(
  component: (properties: NoInfer<Given> & { children: AsProperty<Children> }) => Output,
  properties: Given | null,
  ...children: Children
): ComponentNode<Given, Resolved<Output>>;
export function h(type: unknown, properties?: object | null, ...children: Child[]): unknown {
  const own = children.length === 0 ? {} : { children: children.length === 1 ? children[0] : children };
  return createNode(type, { ...properties, ...own }, h) satisfies JourneyNode;
}
