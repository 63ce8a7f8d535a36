import type { Route } from "./page-state.ts";

/** The functions of an app that a tab first ran on the way to an action, and in answer to it. */
export interface CodeRun {
  before: string[];
  /** Absent if the action has led to another document. */
  during?: string[];
}

/** Pages that look alike may run different code. This tells which do, and sets each route's `isCopy`. */
export class KnownCode {
  /** With the order in which each was first heard of, and the one route that it has rendered, if there is only one. */
  readonly #functions = new Map<string, { order: number; route: Route | undefined }>();
  readonly #ownCounts = new Map<Route, number>();

  /** Gives a test of whether functions are all among those known now. What is learned later does not change its answer. */
  snapshot(): (names: readonly string[]) => boolean {
    const { size } = this.#functions;
    return (names) => names.every((name) => (this.#functions.get(name)?.order ?? size) < size);
  }

  /** `route` is the one that the action has rendered, if it led to another. */
  learn({ before, during }: CodeRun, route: Route | undefined): void {
    for (const name of before) this.#note(name, undefined);
    const isFirstRender = during !== undefined && route !== undefined && !this.#ownCounts.has(route);
    if (isFirstRender) this.#count(route, 0);
    for (const name of during ?? []) {
      const known = this.#functions.get(name);
      if (!known && isFirstRender) this.#count(route, 1);
      this.#note(name, isFirstRender ? route : undefined);
      // Each tab reports a function once, so another tab may show it to be a part of other routes too.
      if (!route || !known?.route || known.route === route) continue;
      this.#count(known.route, -1);
      known.route = undefined;
    }
  }

  #note(name: string, route: Route | undefined): void {
    if (!this.#functions.has(name)) this.#functions.set(name, { order: this.#functions.size, route });
  }

  #count(route: Route, change: number): void {
    const count = (this.#ownCounts.get(route) ?? 0) + change;
    this.#ownCounts.set(route, count);
    route.isCopy = count === 0;
  }
}
