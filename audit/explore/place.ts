import { visit, type AuditStep, type Device } from "../walk/step.ts";

/** A kind of page. */
export interface Route {
  name: string;
  /** How many of its controls have been tried, and how many tasks of any sort it has had. */
  tried: number;
  tasks: number;
  /** For a route in the fragment of one page of a site of many, that page. They have one share of the time. */
  page?: Route;
  /** To draw it ran no code that other pages had not run. */
  isCopy?: boolean;
  /** What its controls have been seen to write, as a tally has it. */
  writes: Set<string>;
}

export const newRoute = (name: string): Route => ({ name, tried: 0, tasks: 0, writes: new Set() });

export const pageOfRoute = (route: Route): Route => route.page ?? route;

/** A state of the site, and the way by which it was first reached. */
export interface Place {
  url: string;
  route: Route;
  device: Device | undefined;
  /** Absent for a page that was opened by its URL. */
  from?: Place;
  acts: AuditStep[];
  /** Those acts are on a menu, and so may be made on other pages too. */
  menu: boolean;
  /** `load`: they led to a new document. `script`: to another route in this one. `within`: they stayed on the route. */
  by: "load" | "script" | "within";
  /** If an item of a menu has brought this out, the key of the first such item. */
  opener?: string;
  /** Links from the start, and acts within the page. */
  hops: number;
  depth: number;
}

/** The page as it arrived. */
export const pageOfPlace = (place: Place): Place =>
  place.by === "within" && place.from ? pageOfPlace(place.from) : place;

/** The same state for another device, whose menu may be another: from the URL of the page that the menu had led to. */
export function onDevice(place: Place, device: Device | undefined): Place {
  const { from, by, menu } = place;
  const isOwn = from && !menu && by !== "load";
  return isOwn
    ? { ...place, device, from: onDevice(from, device) }
    : { ...place, device, from: undefined, acts: [], menu: false, by: "load" };
}

/** The acts since the page arrived. */
export const actsWithin = (place: Place): AuditStep[] =>
  place.by === "within" && place.from ? [...actsWithin(place.from), ...place.acts] : [];

/** Those of them that its URL does not bring back. */
export const actsSinceUrl = (place: Place): AuditStep[] =>
  place.by === "within" && place.from?.url === place.url ? [...actsSinceUrl(place.from), ...place.acts] : [];

/** From the page before, where that leaves the app with an entry behind. */
export function approachTo(place: Place): AuditStep[] {
  const { from, by, acts, url } = pageOfPlace(place);
  const arrival = from && by === "script" ? [visit(pageOfPlace(from).url), ...actsWithin(from), ...acts] : [visit(url)];
  return [...arrival, ...actsWithin(place)];
}

export const wholeWayTo = ({ from, acts, url }: Place): AuditStep[] =>
  from ? [...wholeWayTo(from), ...acts] : [visit(url)];
