import type { PageState } from "../site/page-state.ts";
import type { Probe } from "../probes/probe.ts";

/** What has come of some tasks that have something in common. */
export interface Stats {
  begun: number;
  ended: number;
  /** The sum of what they were worth, each from 0 to about 1. */
  gain: number;
  /** How many have led to a new route. */
  routes: number;
  /** How many have opened a dialog or made an entry, on their own route. */
  opened: number;
  /** How many in a row have shown nothing new. */
  runsWithoutNews: number;
  /** How many in a row have led to no new route, and have opened no list of new controls. */
  runsWithoutRoute: number;
  unreachable: number;
  /** What the latest one did, and the route that it ended on. */
  effect?: string;
  route?: string;
  /** How many in a row have had that effect and ended there. */
  repeats: number;
}

export const newStats = (): Stats => ({
  begun: 0,
  ended: 0,
  gain: 0,
  routes: 0,
  opened: 0,
  runsWithoutNews: 0,
  runsWithoutRoute: 0,
  unreachable: 0,
  repeats: 0,
});

interface Result extends Pick<Stats, "gain" | "effect" | "route"> {
  opened: boolean;
  unreachable: boolean;
  /** What it has led to that had not been seen: a route, a list of controls, a sort of control, a bug. */
  isNew: Record<"route" | "list" | "sort" | "bug", boolean>;
}

export function addTo(stats: Stats, { gain, effect, opened, route, unreachable, isNew }: Result): void {
  stats.ended++;
  stats.gain += gain;
  stats.routes += Number(isNew.route);
  stats.runsWithoutNews = isNew.sort || isNew.bug ? 0 : stats.runsWithoutNews + 1;
  stats.runsWithoutRoute = isNew.route || isNew.list ? 0 : stats.runsWithoutRoute + 1;
  stats.unreachable += Number(unreachable);
  stats.repeats = stats.effect === effect && stats.route === route && !isNew.bug ? stats.repeats + 1 : 1;
  stats.effect = effect;
  stats.route = route;
  stats.opened += Number(opened);
}

/** A probe at a place, waiting for a worker. */
export interface Task {
  place: PageState;
  probe: Probe;
  key: string;
  /** For people. */
  name: string;
  /** Its first action is on a menu. */
  menu: boolean;
  /** The URL that it is known to lead to. */
  target?: string;
  /** The sort of action that it is about. */
  sort: string;
  /** What it shares with its namesakes on other pages, and with its siblings on this one. */
  nameKey: string;
  family: string;
  /** What is known of that sort, of its namesakes on other pages, and of its siblings on this one. */
  statsByShape: Stats;
  statsByName: Stats;
  statsBySiblings: Stats;
  /** And of all that one item of a menu has brought out, if it is among that. */
  statsByOpener?: Stats;
  /** It is the first of its family to be begun. */
  isFirst?: boolean;
  /** On a phone: the desktop has the same control. */
  repeats?: boolean;
  /** Between 0 and 1, from the seed. */
  jitter: number;
}

/** A task before it has its stats. */
export type Draft = Pick<Task, "place" | "probe" | "key" | "name" | "sort" | "target" | "nameKey" | "family"> & {
  menu?: boolean;
};
