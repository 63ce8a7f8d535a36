import { createNode } from "./create-node.ts";
import type { AnyProperties, Child, JourneyNode } from "./node.ts";

export { Fragment } from "./create-node.ts";

/** Compilers take `key` out of the props. Here it is an ordinary one, which `Press` needs. */
export function jsx(type: JSX.ElementType, properties: AnyProperties, key?: unknown): JourneyNode {
  return createNode(type, key === undefined ? properties : { ...properties, key }, jsx);
}

export { jsx as jsxDEV, jsx as jsxs };

export declare namespace JSX {
  type Element = JourneyNode;
  type ElementType = string | ((properties: never) => Child);
  interface ElementChildrenAttribute {
    children: unknown;
  }
  /** A lower-case tag groups steps. It needs children, so that `<click />` is an error. */
  interface IntrinsicElements {
    [name: string]: { children: Child; [property: string]: unknown };
  }
}
