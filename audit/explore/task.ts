import type { Place } from "./place.ts";
import type { Probe } from "./probe.ts";

/** What has come of some tasks that have something in common. */
export interface Tally {
  begun: number;
  ended: number;
  /** The sum of what they were worth, each from 0 to about 1. */
  gain: number;
  /** How many have led to a new route. */
  routes: number;
  /** The query parameters that the latest of them changed. */
  writes?: string;
  /** How many in a row have shown nothing new. */
  dull: number;
  /** How many in a row have led to no new route, and have opened no list of new controls. */
  barren: number;
  unreachable: number;
  /** What the latest one did, and the route that it ended on. */
  effect?: string;
  route?: string;
  /** How many in a row have had that effect and ended there. */
  repeats: number;
}

export const newTally = (): Tally => ({
  begun: 0,
  ended: 0,
  gain: 0,
  routes: 0,
  dull: 0,
  barren: 0,
  unreachable: 0,
  repeats: 0,
});

interface Result extends Pick<Tally, "gain" | "effect" | "writes" | "route"> {
  unreachable: boolean;
  /** What it has led to that had not been seen: a route, a list of controls, a sort of control, a bug. */
  isNew: Record<"route" | "list" | "sort" | "bug", boolean>;
}

export function addTo(tally: Tally, { gain, effect, writes, route, unreachable, isNew }: Result): void {
  tally.ended++;
  tally.gain += gain;
  tally.routes += Number(isNew.route);
  tally.dull = isNew.sort || isNew.bug ? 0 : tally.dull + 1;
  tally.barren = isNew.route || isNew.list ? 0 : tally.barren + 1;
  tally.unreachable += Number(unreachable);
  tally.repeats = tally.effect === effect && tally.route === route && !isNew.bug ? tally.repeats + 1 : 1;
  tally.effect = effect;
  tally.route = route;
  tally.writes = writes || tally.writes;
}

/** A probe at a place, waiting for a worker. */
export interface Task {
  place: Place;
  probe: Probe;
  key: string;
  /** For people. */
  name: string;
  /** Its first act is on a menu. */
  menu: boolean;
  /** The URL that it is known to lead to. */
  target?: string;
  /** The sort of act that it is about. */
  sort: string;
  /** What is known of that sort, of its namesakes on other pages, and of its siblings on this one. */
  ofSort: Tally;
  ofKin: Tally;
  ofFamily: Tally;
  /** And of all that one item of a menu has brought out, if it is among that. */
  ofOpener?: Tally;
  /** It is the first of its family to be begun. */
  isFirst?: boolean;
  /** On a phone: the desktop has the same control. */
  repeats?: boolean;
  /** Between 0 and 1, from the seed. */
  luck: number;
}

/** A task before it has its tallies, which `kin` and `family` name. */
export type Draft = Pick<Task, "place" | "probe" | "key" | "name" | "sort" | "target"> & {
  menu?: boolean;
  kin: string;
  family: string;
};
