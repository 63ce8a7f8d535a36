/** A step, or a tag that groups steps. `Inner` is the type of its children. */
export interface NamedNode<Name extends string = string, Properties = AnyProperties, Inner = unknown> {
  /** A string and not a class, since a journey and its player may load different copies of this module. */
  readonly kind: "navscope.named";
  readonly name: Name;
  readonly properties: Properties;
  readonly content: Content<Inner>;
}

/** A component or a fragment. Among children, what it gives stands in its place. */
export interface ComponentNode<Properties = AnyProperties, Inner = unknown> {
  readonly kind: "navscope.component";
  readonly name: string;
  readonly properties: Properties;
  readonly content: Content<Inner>;
}

export interface Content<Inner> {
  /** Gives the children as they were written, or calls the component. */
  render(): Child;
  /** `render` makes a new generator each time, so a reader that stops may close it. */
  generates: boolean;
  /** Its stack begins where the node was written. */
  site: { stack?: string };
  /** Never set. It carries the type. */
  inner?: Inner;
}

export type AnyProperties = Readonly<Record<string, unknown>>;

export type JourneyNode<Properties = AnyProperties> = NamedNode<string, Properties> | ComponentNode<Properties>;

/** What a component may give, and what may stand between tags. */
export type Child =
  | JourneyNode<object>
  | boolean
  | null
  | undefined
  | void
  | (Iterable<Child> & object)
  | AsyncIterable<Child>
  | PromiseLike<Child>;

/** The named nodes that a child comes to. */
export type Resolved<Given> = [Child] extends [Given] ? NamedNode : ResolvedEach<Given>;

type ResolvedEach<Given> = Given extends { kind: "navscope.named" }
  ? Given
  : Given extends { kind: "navscope.component" }
    ? ChildOf<Given>
    : Given extends string
      ? never
      : Given extends AsyncIterable<infer Item> | Iterable<infer Item> | PromiseLike<infer Item>
        ? Resolved<Item>
        : never;

export type ChildOf<Node> = Node extends { content: Content<infer Inner> }
  ? unknown extends Inner
    ? NamedNode
    : Inner
  : never;

export type DescendantOf<Node> = Node extends { content: Content<infer Inner> }
  ? unknown extends Inner
    ? NamedNode
    : Inner | DescendantOf<Inner>
  : never;

export function isNode(value: unknown): value is JourneyNode {
  const kind = (value as Partial<JourneyNode> | null | undefined)?.kind;
  return kind === "navscope.named" || kind === "navscope.component";
}
