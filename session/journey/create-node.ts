import type { AnyProperties, Child, JourneyNode } from "./node.ts";

/** Groups children, and leaves no trace among them. */
export function Fragment({ children }: { children?: Child }): Child {
  return children;
}
/** Tells its type from that of any other component. */
Fragment.isFragment = true as const;

/** A promise may reject long before its turn comes, and Node would end the process for that. */
function deferRejections(child: unknown): void {
  if (Array.isArray(child)) child.forEach(deferRejections);
  else if (child instanceof Promise) child.catch(() => {});
}

/** `caller` is the function that the journey's own code called. */
export function createNode(type: unknown, given: AnyProperties, caller: (...args: never[]) => unknown): JourneyNode {
  const site: { stack?: string } = {};
  Error.captureStackTrace?.(site, caller);
  const { children, ...properties } = given;
  deferRejections(children);

  const name = typeof type === "function" && "step" in type ? type.step : type;
  if (typeof name === "string") {
    const content = { render: () => children as Child, generates: false, site };
    return { kind: "navscope.named", name, properties, content };
  }
  if (typeof type !== "function") {
    const error = new TypeError(`A tag is ${String(type)}, and not a step or a component. Check its import.`);
    Error.captureStackTrace?.(error, caller);
    throw error;
  }
  const generates = Object.prototype.toString.call(type).endsWith("GeneratorFunction]");
  const content = { render: () => type(given) as Child, generates, site };
  return { kind: "navscope.component", name: type.name, properties, content };
}
