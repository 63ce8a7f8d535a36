import { createNode, type Fragment } from "./create-node.ts";
import type { Child, ComponentNode, JourneyNode, NamedNode, Resolved } from "./node.ts";
import type { StepTag } from "./steps.ts";

type Empty = Record<never, never>;
type KeyOfAny<Union> = Union extends unknown ? keyof Union : never;
/** A type that is inferred from the props gets no check for excess ones. */
type NoExcess<Given, Known> = { [Key in Exclude<keyof Given, Known>]: never };
/** Lets the names of a component's props be inferred apart from the types of those that it is given. */
type Declares<Known extends PropertyKey> = { [Key in Known]?: unknown };
type Component<Properties, Output> = (properties: Properties, _: "component") => Output;
type IfOptional<Properties> = Empty extends Properties ? unknown : never;
/** A required first child would not do this, since a parameter that may be `void` is optional. */
type IfAny<Children> = Children extends [] ? never : unknown;
/** A component gets an only child as itself, as it does from JSX. */
type AsProperty<Children> = Children extends readonly [infer Only] ? Only : Children;

/** Makes a node as a tag does, and keeps the literal types of its name, props and children. */
export function h<Name extends string, Allowed, const Given extends Allowed>(
  step: StepTag<Name, Allowed>,
  properties: Given & NoExcess<Given, KeyOfAny<Allowed>>,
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
  component: Component<Empty, Output>,
  properties?: null,
): ComponentNode<Empty, Resolved<Output>>;
export function h<const Given extends object, Output extends Child, Known extends PropertyKey>(
  component: Component<Given & Declares<Known>, Output>,
  properties: Given & NoExcess<Given, NoInfer<Known>>,
): ComponentNode<Given, Resolved<Output>>;
export function h<Children extends Child[], Output extends Child>(
  component: Component<{ children: AsProperty<Children> }, Output> & IfAny<Children>,
  properties: null,
  ...children: Children
): ComponentNode<Empty, Resolved<Output>>;
export function h<
  const Given extends object,
  Children extends Child[],
  Output extends Child,
  Known extends PropertyKey,
>(
  component: Component<NoInfer<Given> & { children: AsProperty<Children> } & Declares<Known>, Output> & IfAny<Children>,
  properties: Given & NoExcess<Given, NoInfer<Known>>,
  ...children: Children
): ComponentNode<Given, Resolved<Output>>;
export function h(type: unknown, properties?: object | null, ...children: Child[]): unknown {
  const own = children.length === 0 ? {} : { children: children.length === 1 ? children[0] : children };
  return createNode(type, { ...properties, ...own }, h) satisfies JourneyNode;
}
