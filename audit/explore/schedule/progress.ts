import { withoutSecrets } from "../../../session/redaction/without-secrets.ts";
import type { Device } from "../../../drive/step.ts";
import type { RouteCoverage } from "../../coverage.ts";
import type { PageState, Route } from "../site/page-state.ts";
import type { SiteMap } from "../site/site-map.ts";
import type { Draft, Stats, Task } from "./task.ts";

/** `from` and `place` are indexes into the list of places. */
type SavedPlace = Omit<PageState, "from" | "route" | "device"> & Pick<Route, "tasks" | "isCopy"> & { from?: number };
type SavedTask = Omit<Draft, "place"> & { place: number };

/** The work on one device. */
export interface SavedWork {
  /** The hash of each finished task's key, with its effect. */
  done: [number, string][];
  stats: [string, Stats][];
  places: SavedPlace[];
  tasks: SavedTask[];
}

/** What a later run needs in order to go on where this one has stopped. */
export interface Progress {
  /** The desktop's, and then the phone's. Empty once nothing is left. */
  work: SavedWork[];
  /** The patterns of `--route`. */
  only: readonly string[];
  selecting: [page: string, parameters: string[]][];
  /** As `Coverage` has them, over all runs. */
  routes: RouteCoverage[];
  pages: string[];
}

/** A start is opened again, which lists its controls anew. A URL that has lost its secret would not open. */
const isKept = ({ probe, place }: Task): boolean =>
  probe.kind !== "open" &&
  (place.hops > 0 || Boolean(place.from) || "actions" in probe) &&
  withoutSecrets(place.url) === place.url;

/** The tasks with the ways to their places, so that a later run need not walk those to find them again. */
export function saveTasks(waiting: readonly Task[]): Pick<SavedWork, "places" | "tasks"> {
  const places: SavedPlace[] = [];
  const indexes = new Map<PageState, number>();
  function indexOf(place: PageState): number {
    const { from, route, device: _, ...own } = place;
    const index =
      indexes.get(place) ??
      places.push({ ...own, from: from && indexOf(from), tasks: route.tasks, isCopy: route.isCopy }) - 1;
    indexes.set(place, index);
    return index;
  }
  const tasks = waiting.filter(isKept).map((task): SavedTask => {
    const { place, probe, key, name, menu, target, sort, nameKey, family } = task;
    return { place: indexOf(place), probe, key, name, menu, target, sort, nameKey, family };
  });
  return { places, tasks };
}

export function restoreTasks(saved: SavedWork, siteMap: SiteMap, device: Device | undefined): Draft[] {
  const places: PageState[] = [];
  for (const { from = -1, tasks, isCopy, ...own } of saved.places)
    places.push({ ...own, device, from: places[from], route: Object.assign(siteMap.see(own.url), { tasks, isCopy }) });
  return saved.tasks.flatMap((task) => {
    const place = places[task.place];
    return place ? { ...task, place } : [];
  });
}
