import { addMembers, requireNavigation, wrapMethod } from "./base/extend.ts";

export interface TransitionWhileOptions extends Pick<NavigationInterceptOptions, "focusReset" | "scroll"> {
  scrollRestoration?: NavigationScrollBehavior;
}

/** Adds `transitionWhile()`, `canTransition`, `restoreScroll()` and the `scrollRestoration` option. */
export function installEarlierSpellings(): void {
  requireNavigation();
  const { prototype } = NavigateEvent;
  if (Reflect.has(prototype, "transitionWhile")) return;
  addMembers(prototype, {
    get canTransition() {
      return this.canIntercept;
    },
    transitionWhile(promise: unknown, options?: TransitionWhileOptions): void {
      const pending = Promise.resolve(promise);
      // It may reject before the handler runs, and is reported by navigateerror.
      pending.catch(() => {});
      this.intercept({ ...options, handler: () => pending as Promise<void> });
    },
    restoreScroll(): void {
      this.scroll();
    },
  });
  wrapMethod(prototype, "intercept", (_event, args, original) => {
    const options = args[0] as TransitionWhileOptions | null | undefined;
    if (!options?.scrollRestoration || options.scroll) return original(...args);
    return original({ ...options, scroll: options.scrollRestoration });
  });
}
