import { pageKind } from "../../../session/routes.ts";

const escaped = (text: string): string => text.replace(/[.+?^${}()|[\]\\]/g, "\\$&");

/** `*` is any text, and `:name` or `[name]` one segment. A pattern also takes in the routes below it. */
function toRegExp(pattern: string): RegExp {
  const segments = pattern
    .replace(/\/$/, "")
    .split("/")
    .map((segment) => {
      if (/^(:\w+|\[\w+\])$/.test(segment)) return "[^/]+";
      return pageKind(`/${segment}`) === "/:id" && !segment.includes("*")
        ? ":id"
        : escaped(segment).replace(/\*+/g, ".*");
    });
  // A hash router's routes may be named with or without what stands before them.
  return new RegExp(`(^|#!?)${segments.join("/")}${pattern === "/" ? "/$" : "($|[/?#])"}`);
}

/** The routes that `--route` names. With no pattern it has them all. */
export class RouteFilter {
  readonly patterns: readonly string[];
  readonly #tests: RegExp[];

  constructor(patterns: readonly string[] = []) {
    const wrong = patterns.find((pattern) => !/^[/*]/.test(pattern));
    if (wrong !== undefined)
      throw new Error(`A route pattern starts with "/", as "/orders/*" does, but one is "${wrong}".`);
    this.patterns = patterns;
    this.#tests = patterns.map((pattern) => toRegExp(pattern.replace("/#", "#").replace(/^#!?/, "")));
  }

  /** The patterns that are plain paths, and so can be opened. */
  get paths(): string[] {
    return this.patterns.filter((pattern) => !/[*:[]/.test(pattern));
  }

  has(route: string): boolean {
    return this.#tests.length === 0 || this.#tests.some((test) => test.test(route));
  }

  /** The patterns that none of these routes fits. */
  unmatchedBy(routes: string[]): string[] {
    return this.patterns.filter((_, at) => !routes.some((route) => this.#tests[at]?.test(route)));
  }
}
