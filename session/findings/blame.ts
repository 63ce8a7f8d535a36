import type { Navigation } from "../history.ts";
import { routersOf } from "../routers/state.ts";
import { pageKind } from "../routes.ts";
import {
  callersOf,
  isApps,
  lineKey,
  packageCalledAt,
  publicFrame,
  siteInStack,
  siteOfHandler,
  siteOfNavigation,
  sourceOf,
  type CallSite,
} from "../stacks/call-site.ts";
import type { ResolveStack, ResolvedFrame } from "../stacks/parse.ts";
import { type Group } from "./case.ts";
import type { Finding } from "./finding.ts";
import type { Occurrence } from "../rules/support/rule.ts";

const LISTED_CALLERS = 8;
const KEPT_WRITES = 200;

/** Where a group of occurrences is to be fixed. */
export interface Blame {
  fields: Pick<Finding, "source" | "callers" | "via" | "code" | "unmapped" | "stack" | "isHandler">;
  /** The package through which that line navigates, if the app does not call the router itself. */
  through?: string;
  /** Stands for the call: the line that spells out its URL, or else the one that makes it. */
  line?: string;
  /** That line is a helper's, and so stands for any number of calls. */
  shared?: boolean;
}

/** A write by the app, and the frames of its that led to it. */
interface Write {
  navigation: Navigation;
  kind: string;
  lines?: string[];
}

function findSite(occurrence: Occurrence, resolve: ResolveStack): CallSite | undefined {
  const { stack, culprit, caller = culprit, suspects = [], listeners = [], setter } = occurrence;
  const siteIn = (one: string | undefined): CallSite | undefined => siteInStack(one, resolve, culprit.start);
  const isRouted = routersOf(culprit.to).length > 0;
  // A router that is not listed is known by its file, which both writes and listens.
  const fileOf = (one: string | undefined): string | undefined => one && resolve(one, culprit.start)[0]?.url;
  const isOwnListener = (site: CallSite | undefined): boolean =>
    site?.index === 0
      ? !isRouted || !sourceOf(site)?.unmapped
      : !isRouted && fileOf(site?.stack) !== fileOf(caller.cause.stack);
  // Above a library that sets it, the app's frame is only the one that had the page rendered.
  const sets = [siteIn(setter?.stack)].filter((site) => site?.index === 0);
  const suspected = [...suspects.map(siteIn), ...listeners.map(siteIn).filter(isOwnListener), ...sets].find(sourceOf);
  return suspected ?? (stack === undefined ? siteOfNavigation(caller, resolve) : siteIn(stack));
}

/** Finds the line to change. Where the app has a helper around its router, that is the helper's caller. */
export class Blamer {
  readonly #resolve: ResolveStack;
  readonly #isHealthy: (navigation: Navigation) => boolean;
  /** One of each kind. */
  readonly #writes = new Map<string, Write>();

  constructor(resolve: ResolveStack, isHealthy: (navigation: Navigation) => boolean) {
    this.#resolve = resolve;
    this.#isHealthy = isHealthy;
  }

  /** Takes note of a write, which may show a line to be one that healthy navigations pass. Returns whether it is new. */
  hear(navigation: Navigation): boolean {
    const { cause, url } = navigation;
    if (!cause.stack || !cause.input || this.#writes.size >= KEPT_WRITES) return false;
    const kind = pageKind(url);
    const key = [kind, cause.stack, ...callersOf(navigation).map(({ stack }) => stack)].join("\n");
    return !this.#writes.has(key) && Boolean(this.#writes.set(key, { navigation, kind }));
  }

  forgetSources(): void {
    for (const write of this.#writes.values()) write.lines = undefined;
  }

  /** By the latest occurrence: after a hot reload, that is where the line is now. */
  blame(group: Group, latest: Occurrence): Blame {
    if (group.site === undefined) group.site = findSite(latest, this.#resolve) ?? null;
    const { site, rule } = group;
    if (!site) return { fields: this.#handlerOf(latest) };
    const { frame, stack } = site;
    if (!isApps(frame)) {
      const { code, call: _, ...unmapped } = frame;
      return { fields: { unmapped, ...(code && { code }), stack } };
    }
    const { culprit, caller = culprit } = latest;
    const above = this.#resolve(stack, caller.start).slice(site.index + 1);
    const chain = [frame, ...untilLibrary(above)];
    const blamesCall = rule.callRank !== undefined;
    const depth = this.#depthOf(chain, stack, latest, blamesCall);
    const own = chain[depth] ?? frame;
    const callers = above.slice(depth).filter(isApps).slice(0, LISTED_CALLERS).map(publicFrame);
    const via = chain
      .slice(0, depth)
      .map((helper, at) => ({ ...publicFrame(helper), ...(at === 0 && helper.code && { code: helper.code }) }))
      .reverse();
    const deciding = own.call === "spells" ? own : frame;
    const isShared = (): boolean => deciding.call === "forwards" || this.#healthyLines().has(lineKey(deciding));
    return {
      fields: {
        source: publicFrame(own),
        ...(callers.length > 0 && { callers }),
        ...(via.length > 0 && { via }),
        ...(own.code && { code: own.code }),
        stack,
      },
      through:
        blamesCall && stack !== caller.cause.stack ? packageCalledAt(site, this.#resolve, caller.start) : undefined,
      line: lineKey(deciding),
      shared: blamesCall && isShared(),
    };
  }

  #handlerOf({ action }: Occurrence): Blame["fields"] {
    const { handlerStacks = [], time = 0 } = action?.after ?? {};
    const frame = siteOfHandler(handlerStacks, this.#resolve, time)?.frame;
    return frame ? { source: publicFrame(frame), ...(frame.code && { code: frame.code }), isHandler: true } : {};
  }

  /** The index in `chain` of the frame to lead with. */
  #depthOf(chain: ResolvedFrame[], stack: string, occurrence: Occurrence, blamesCall: boolean): number {
    const { culprit, caller = culprit, anyCaller, setter } = occurrence;
    if (anyCaller) return 0;
    if (stack !== setter?.stack) return blamesCall ? this.#depthOfCause(chain, caller) : depthOfPage(chain, caller);
    const healthy = new Set(this.#resolve(setter.healthy ?? "", caller.start).map(lineKey));
    // One caller may have set both.
    return chain.every((frame) => healthy.has(lineKey(frame)))
      ? firstOfOtherModule(chain)
      : firstOutside(chain, healthy);
  }

  /** How many of the app's frames, from the write outwards, only hand on what their caller has decided. */
  #depthOfCause(chain: ResolvedFrame[], { cause, url }: Navigation): number {
    if (chain.length === 1 || chain[0]?.call === "spells") return 0;
    const deciding = chain.findIndex(({ call }) => call !== "forwards");
    // What a click handler passes on is the user's choice, unless it is spelled out there.
    if (deciding > 0 && (!cause.input || chain[deciding]?.call === "spells")) return deciding;
    // A guard's own line is passed on the way to the page that it guards, so that is no evidence.
    return firstOutside(chain, this.#healthyLines(deciding === 0 ? pageKind(url) : undefined));
  }

  /** The lines that healthy writes have passed, other than those to this kind of page. */
  #healthyLines(except?: string): Set<string> {
    const writes = Array.from(this.#writes.values());
    const healthy = writes.filter(({ kind, navigation }) => kind !== except && this.#isHealthy(navigation));
    return new Set(healthy.flatMap((write) => this.#linesOf(write)));
  }

  #linesOf(write: Write): string[] {
    if (write.lines) return write.lines;
    const { navigation } = write;
    const site = siteOfNavigation(navigation, this.#resolve);
    const frames = site ? this.#resolve(site.stack, navigation.start).slice(site.index) : [];
    return (write.lines = untilLibrary(frames).map(lineKey));
  }
}

/** The index of the first frame that fits, or else of the innermost. */
const firstThat = (chain: ResolvedFrame[], fits: (frame: ResolvedFrame) => boolean): number =>
  Math.max(0, chain.findIndex(fits));

const firstOutside = (chain: ResolvedFrame[], lines: Set<string>): number =>
  firstThat(chain, (frame) => !lines.has(lineKey(frame)));

const firstOfOtherModule = (chain: ResolvedFrame[]): number => firstThat(chain, ({ url }) => url !== chain[0]?.url);

/** Where a router renders the pages, a wrong one is no fault of the module whose helpers call that router. */
function depthOfPage(chain: ResolvedFrame[], { to }: Navigation): number {
  return chain[0]?.call === "forwards" && routersOf(to).length > 0 ? firstOfOtherModule(chain) : 0;
}

function untilLibrary(frames: ResolvedFrame[]): ResolvedFrame[] {
  const end = frames.findIndex((frame) => !isApps(frame));
  return end < 0 ? frames : frames.slice(0, end);
}
