import type { Caller } from "../events/parts.ts";
import type { Navigation } from "../history.ts";
import { routers } from "../routers/list.ts";
import { isUnmapped, ownerOf } from "./ownership.ts";
import type { ResolveStack, ResolvedFrame, StackFrame } from "./parse.ts";

/** A frame, with the recorded stack that it is in and its place there. */
export interface CallSite {
  frame: ResolvedFrame;
  stack: string;
  index: number;
}

/** A router parses URLs in these too, and goes nowhere. */
const NOT_A_NAVIGATION = /prefetch|preload|(^|\.)use[A-Z]\w*$/i;

export const isApps = (frame: StackFrame): boolean => ["app", "generated"].includes(ownerOf(frame));
const isRouters = ({ url }: StackFrame): boolean => routers.some(({ code }) => code?.test(url.slice(0, 2000)));

/** The innermost frame that the developer can change. Failing that, the innermost that may be theirs. */
export function siteInStack(stack: string | undefined, resolve: ResolveStack, time?: number): CallSite | undefined {
  const frames = stack ? resolve(stack, time) : [];
  const own = frames.findIndex(isApps);
  const index = own >= 0 ? own : frames.findIndex((frame) => ownerOf(frame) === "unknown");
  const frame = frames[index];
  return stack && frame ? { frame, stack, index } : undefined;
}

/** The app's frame, if the stack shows it calling a router. `writer` is the file that later wrote the entry. */
function siteInCaller({ stack, named }: Caller, frames: ResolvedFrame[], writer?: string): CallSite | undefined {
  const index = frames.findIndex((frame) => ownerOf(frame) !== "library");
  const [frame, called] = [frames[index], frames[index - 1]];
  if (!frame || !called || !isApps(frame)) return undefined;
  const inner = frames.slice(0, index);
  if (inner.some(({ name = "" }) => NOT_A_NAVIGATION.test(name))) return undefined;
  // With the destination as evidence, the router may be behind another library, or be one that is not listed.
  const fits = named ? inner.some((one) => isRouters(one) || one.url === writer) : isRouters(called);
  return fits ? { frame, stack, index } : undefined;
}

export const callersOf = ({ events: [first] }: Navigation): Caller[] =>
  (first && "callers" in first && first.callers) || [];

/** Where the app asked for a navigation: in the stack of the write itself, or else in one from before it. */
export function siteOfNavigation(navigation: Navigation, resolve: ResolveStack): CallSite | undefined {
  const { cause, start, bookkeeping } = navigation;
  const direct = siteInStack(cause.stack, resolve, start);
  if (direct && isApps(direct.frame)) return direct;
  if (bookkeeping) return undefined;

  // For a router's link component the element is the answer, unless a handler of the app's took the click over.
  const byLink = cause.element?.href === navigation.url;
  const callers = callersOf(navigation).filter(({ during }) => !byLink || during === cause.input?.seq);
  const writer = cause.stack && resolve(cause.stack, start)[0]?.url;
  const latestFirst = callers.filter(({ setsTimer }) => !setsTimer).toReversed();
  for (const caller of [...latestFirst.filter(({ named }) => named), ...latestFirst.filter(({ named }) => !named)]) {
    const site = siteInCaller(caller, resolve(caller.stack, start), writer);
    if (site) return site;
  }
  if (byLink) return undefined;
  // A library that puts the navigation off leaves the app's call to it in the stack that set the timer. A timer of the
  // app's own is only a delay.
  const setters = callers.flatMap(({ stack, setsTimer }) => (setsTimer && siteInStack(stack, resolve, start)) || []);
  return setters.find(({ frame, index }) => index > 0 && isApps(frame)) ?? direct;
}

/** Where the app handles a control: the line that sets a framework's state, or else the listener's own. */
export function siteOfHandler(stacks: readonly string[], resolve: ResolveStack, time: number): CallSite | undefined {
  for (const stack of stacks) {
    const frames = resolve(stack, time);
    // A promise of the app's own is mostly a request's, in a helper that all controls share.
    const index = frames[0] && isApps(frames[0]) ? frames.findLastIndex(isApps) : frames.findIndex(isApps);
    const frame = frames[index];
    if (frame) return { frame, stack, index };
  }
  return undefined;
}

/** The package that the app has called, if that is no router and so navigates on the app's behalf. */
export function packageCalledAt({ stack, index }: CallSite, resolve: ResolveStack, time: number): string | undefined {
  const called = resolve(stack, time)[index - 1];
  return called && !isRouters(called) ? /.*node_modules\/((?:@[\w.-]+\/)?\w[\w.-]*)/.exec(called.url)?.[1] : undefined;
}

/** A frame as the public API gives it. */
export function publicFrame({ code: _, call: _call, ...frame }: ResolvedFrame): StackFrame {
  return isUnmapped(frame) ? { ...frame, unmapped: true } : frame;
}

/** Undefined where it may as well be a library's. */
export const sourceOf = (site: CallSite | undefined): StackFrame | undefined =>
  site && isApps(site.frame) ? publicFrame(site.frame) : undefined;

/** An inline script has the URL of whichever route its document was loaded at, which says nothing of the line. */
export const lineKey = ({ url, line, column }: StackFrame): string =>
  `${/\.\w+($|[?#])/.test(url.slice(url.lastIndexOf("/"))) ? url.replace(/[?#].*/, "") : ""}:${line}:${column}`;
