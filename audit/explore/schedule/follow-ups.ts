import type { AuditStep } from "../../../drive/step.ts";
import { actionsSinceUrl, type PageState, type Route } from "../site/page-state.ts";
import type { Reached } from "../probes/probe.ts";
import type { FollowUp } from "../probes/returns.ts";
import type { Draft, Task } from "./task.ts";

/** The same for actions that the app answers in one way. One that it answers in a new way runs other code. */
export const effectOf = ({ entries, loaded, written, change }: Reached): string =>
  [Math.min(entries, 3), loaded && "loaded", written && "written", change].filter((part) => part !== false).join(" ");

/** What else is worth doing after these actions. `moved`: they led to another route. */
function followUpsOf(reached: Reached, moved: boolean, canHold: boolean): FollowUp[] {
  const { entries, loaded, cached, written, fetches, change, hasNothingBehind } = reached;
  const pushes = entries > 0 && !loaded;
  const wanted: Record<Exclude<FollowUp, "pair" | "back">, boolean> = {
    interrupt: pushes && fetches && canHold,
    jump: entries > 1,
    uncached: loaded && cached,
    onward: pushes && change !== "none",
    afresh: written,
    "by-menu": !moved && !loaded && change === "content",
    "entry-behind": hasNothingBehind && entries === 0 && !loaded && change !== "popup",
  };
  return (Object.keys(wanted) as (keyof typeof wanted)[]).filter((kind) => wanted[kind]);
}

/** Drafts the tasks that build on an action which has been tried. */
export class FollowUps {
  /** For each route, the latest action that set something on it. */
  readonly #settings = new Map<Route, { place: PageState; actions: AuditStep[] }>();

  after(task: Task, reached: Reached, arrival: PageState, site: Record<"canHold" | "isSinglePage", boolean>): Draft[] {
    const { place, name, menu, key, isFirst } = task;
    const { actions, loaded, change, url: ledTo } = reached;
    const moved = arrival.route !== place.route;
    const draft = (kind: FollowUp, at = place, steps = actions): Draft => {
      const nameKey = `${kind} ${reached.writer ?? ""}`;
      const sort = `${nameKey} ${task.sort} ${effectOf(reached)}`;
      const family = `${kind} ${arrival.route.name} ${sort}`;
      return {
        place: at,
        probe: { kind, actions: steps, ledTo },
        key: `${kind} ${key}`,
        name,
        menu,
        sort,
        nameKey,
        family,
      };
    };
    const isNewEffect = isFirst || menu || moved || task.statsBySiblings.repeats === 1;
    const kinds = isNewEffect ? followUpsOf(reached, moved, site.canHold) : [];
    const drafts = kinds.filter((kind) => kind !== "entry-behind" || site.isSinglePage).map((kind) => draft(kind));
    if (reached.isBackPutOff) drafts.push(draft("back"));

    if (moved || loaded || menu || change !== "content") return drafts;
    const earlier = this.#settings.get(place.route);
    this.#settings.set(place.route, { place, actions });
    const [first, ...rest] = actions;
    if (!earlier || !first) return drafts;
    const second = { ...first, needs: actionsSinceUrl(place) };
    return [...drafts, draft("pair", earlier.place, [...earlier.actions, second, ...rest])];
  }
}
