import { visit, type AuditStep, type Device } from "../../../drive/step.ts";

/** A kind of page. */
export interface Route {
  name: string;
  /** How many of its controls have been tried, and how many tasks of any sort it has had. */
  tried: number;
  tasks: number;
  /** For a route in the fragment of one page of a site of many, that page. They have one share of the time. */
  page?: Route;
  /** To render it ran no code that other pages do not run. */
  isCopy?: boolean;
}

export const newRoute = (name: string): Route => ({ name, tried: 0, tasks: 0 });

export const pageOfRoute = (route: Route): Route => route.page ?? route;

/** A state of the site, and the way by which it was first reached. */
export interface PageState {
  url: string;
  route: Route;
  device: Device | undefined;
  /** Absent for a page that was opened by its URL. */
  from?: PageState;
  actions: AuditStep[];
  /** Those actions are on a menu, and so may be made on other pages too. */
  menu: boolean;
  /** `load`: they led to a new document. `script`: to another route in this one. `within`: they stayed on the route. */
  by: "load" | "script" | "within";
  /** If an item of a menu has brought this out, the key of the first such item. */
  opener?: string;
  /** Links from the start, and actions within the page. */
  hops: number;
  depth: number;
}

/** The page as it arrived. */
export const pageOfState = (place: PageState): PageState =>
  place.by === "within" && place.from ? pageOfState(place.from) : place;

/** The same state for another device, whose menu may be another: from the URL of the page that the menu had led to. */
export function onDevice(place: PageState, device: Device | undefined): PageState {
  const { from, by, menu } = place;
  const isOwn = from && !menu && by !== "load";
  return isOwn
    ? { ...place, device, from: onDevice(from, device) }
    : { ...place, device, from: undefined, actions: [], menu: false, by: "load" };
}

/** The actions since the page arrived. */
export const actionsWithin = (place: PageState): AuditStep[] =>
  place.by === "within" && place.from ? [...actionsWithin(place.from), ...place.actions] : [];

/** Those of them that its URL does not bring back. */
export const actionsSinceUrl = (place: PageState): AuditStep[] =>
  place.by === "within" && place.from?.url === place.url ? [...actionsSinceUrl(place.from), ...place.actions] : [];

/** From the page before, where that leaves the app with an entry behind. */
export function approachTo(place: PageState): AuditStep[] {
  const { from, by, actions, url } = pageOfState(place);
  const arrival =
    from && by === "script" ? [visit(pageOfState(from).url), ...actionsWithin(from), ...actions] : [visit(url)];
  return [...arrival, ...actionsWithin(place)];
}

export const wholeWayTo = ({ from, actions, url }: PageState): AuditStep[] =>
  from ? [...wholeWayTo(from), ...actions] : [visit(url)];

/** About how many steps it takes from one state to another: back to where their ways part, and on from there. */
export function stepsBetween(at: PageState | undefined, place: PageState): number {
  const behind = new Set<PageState>();
  for (let state = at; state; state = state.from) behind.add(state);
  let [steps, byMenu] = [0, false];
  let state: PageState | undefined = place;
  for (; state && !behind.has(state); state = state.from) {
    [steps, byMenu] = [steps + 1, state.menu];
    // A page that a link has loaded is opened by its URL.
    if (state.by === "load" && state.from) return steps;
  }
  // A menu is on every page, so there is no need to go back for it.
  return steps + Number(state !== at && !byMenu);
}
