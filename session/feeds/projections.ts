import { diagnose, type Finding } from "../findings/index.ts";
import type { SessionEvent } from "../events/schema.ts";
import { Model } from "../model/model.ts";
import type { Frame, Navigation } from "../history.ts";
import { siteOfNavigation, sourceOf } from "../stacks/call-site.ts";
import type { StackFrame } from "../stacks/parse.ts";
import type { Settled } from "./feed.ts";
import type { Projection } from "./feed-of.ts";

/** It is updated in place until it has an outcome. */
export type SessionNavigation = Readonly<
  Omit<Navigation, "beyondUndo" | "navigate" | "parent" | "redirectOf" | "endedAt">
> & {
  readonly parent?: SessionNavigation;
  /** The app's own line that asked for it. Absent for a link, and where no line is known to be the app's. */
  readonly source?: StackFrame;
};

/** It is updated in place as the frame navigates. */
export type SessionFrame = Readonly<Pick<Frame, "id" | "url" | "api" | "path" | "name" | "entries" | "index" | "live">>;

/** Why a navigation did not succeed. `cause` is the page's own error, where there was one. */
export class NavigationError extends Error {
  override name = "NavigationError";
  readonly navigation: SessionNavigation;

  constructor(navigation: SessionNavigation) {
    const { type, url, outcome, error } = navigation;
    const how = outcome === "pending" ? "had not ended when the session did" : `ended as "${outcome}"`;
    super(`The ${type} to ${url} ${how}${error ? `: ${error.message}` : "."}`, { cause: error });
    this.navigation = navigation;
  }
}

export type SettledNavigation = Settled<SessionNavigation, NavigationError>;

const settle = (navigation: Navigation): SettledNavigation =>
  navigation.outcome === "success" || navigation.outcome === "download"
    ? { status: "fulfilled", value: navigation }
    : { status: "rejected", reason: new NavigationError(navigation) };

export const projectEvents = (): Projection<SessionEvent> => ({ add: (events) => events.slice() });

export function projectNavigations(): Projection<Navigation> {
  const model = new Model();
  return {
    add(events, resolveStack) {
      const known = model.navigations.length;
      for (const event of events) model.add(event);
      const begun = model.navigations.slice(known);
      for (const navigation of begun) {
        const source = sourceOf(siteOfNavigation(navigation, resolveStack));
        if (source) Object.assign(navigation, { source });
      }
      return begun;
    },
  };
}

export function projectOutcomes(): Projection<SettledNavigation> {
  const begun = projectNavigations();
  let first: Navigation[] | undefined;
  let waiting: Navigation[] = [];
  const isPending = ({ outcome }: Navigation): boolean => outcome === "pending";
  return {
    add(events, resolveStack) {
      const fresh = begun.add(events, resolveStack);
      first ??= fresh;
      const all = waiting.concat(fresh);
      waiting = all.filter(isPending);
      return all.filter((navigation) => !isPending(navigation)).map(settle);
    },
    end: () => waiting.map(settle),
    result: (ended) => (ended || !first?.some(isPending) ? first?.map(settle) : undefined),
  };
}

export const projectFindings = (): Projection<Finding> => ({
  add: (events, resolveStack) => diagnose(events, { resolveStack }),
});

export function projectFrames(): Projection<SessionFrame> {
  const model = new Model();
  const known = new WeakSet<Frame>();
  return {
    add: (events) =>
      events.flatMap((event) => {
        model.add(event);
        const frame = model.frames.get(event.frame);
        return frame && !known.has(frame) && known.add(frame) ? [frame] : [];
      }),
  };
}
