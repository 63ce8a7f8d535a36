import { isNamedForItsUse } from "../site/identify.ts";
import { pageOfRoute, type PageState } from "../site/page-state.ts";
import type { Reached } from "../probes/probe.ts";
import type { FollowUp } from "../probes/returns.ts";
import type { Stats, Task } from "./task.ts";

/** A task's cost orders it and nothing else. One more is about as bad as half the chance of something new. */
const COST = {
  link: 1,
  hop: 0.2,
  alike: 1.2,
  control: 2,
  sibling: 1,
  runsWithoutNews: 0.7,
  share: 0.5,
  depth: 0.2,
  /** It is chosen already, writes what another control of its page has, or is a field that only its form acts on. */
  redundant: 1.5,
  /** Its page runs only what others do. This outweighs the way to one with code of its own, and the share that it has had. */
  copy: 3,
  novelty: -0.9,
  firstFollowUp: -2.2,
  /** Its like has led to new routes. */
  breadth: -2.4,
  jitter: 0.3,
};
/** Once about this many routes have been seen, another that looks like them keeps only this share of its worth. */
const ENOUGH = { routes: 140, worth: 0.5 };
/**
 * To get there: within the page, and from another one. A popup that is open now would have to be opened again. The more
 * pages a site has, the more it pays to do what is worthwhile on each in one visit.
 */
const TRAVEL = { open: -2, within: 0.3, between: 0.6, forEachRoute: 0.008, most: 1.8 };
/** A menu's items come before all else, until so many have shown nothing new. */
const MENU_ITEMS = 100;
/** Of items that are no links, this many in a row may open nothing and lead nowhere. */
const RUNS_WITHOUT_ROUTE = 3;
/** Of what one item brings out, this many are tried, and more for each route that they lead to. It may be a calendar. */
const BROUGHT_OUT = { first: 4, forEachRoute: 4 };
/** Of buttons side by side, this many count as the page's own code. More are likely to be a list of data. */
const NOVEL_SIBLINGS = 3;
/** A site that loses the scroll offset mostly does so everywhere. */
const FIRST_SCROLLS = 4;
/** So does one that breaks on a reload or a late response. For each router, this many of each follow-up come early, after different actions. */
const FIRST_FOLLOW_UPS = 3;

/** What a sort of task is taken to be worth before any has been tried. */
const FOLLOW_UPS: Record<FollowUp, number> = {
  "entry-behind": 0.8,
  pair: 0.5,
  "by-menu": 0.2,
  jump: 0.6,
  interrupt: 0.45,
  uncached: 0.35,
  onward: 0.3,
  afresh: 0.3,
};

function priorOf({ probe, repeats, place }: Task): number {
  if (probe.kind === "open" || probe.kind === "scroll") return 0.7;
  if (probe.kind !== "use") return FOLLOW_UPS[probe.kind];
  const { kind, guessed, current, inRow } = probe.control;
  if (guessed || current) return 0.1;
  if (place.device && repeats === false) return 1;
  if (kind === "link" || kind === "hover") return 0.35;
  return inRow && kind === "button" ? 0.9 : 0.7;
}

/** What a task has led to that had not been seen. `moved`: it has ended on another route. */
interface News {
  route: boolean;
  controls: boolean;
  moved: boolean;
}

export function gainOf(reached: Reached | undefined, news: News): number {
  if (!reached) return 0;
  const { change, entries, written } = reached;
  if (news.route) return 0.4;
  if (entries > 1 || change === "cover") return 0.6;
  if (news.moved) return 0.1;
  if (change === "content" || entries > 0 || written) return 0.5;
  return news.controls ? 0.45 : 0.02;
}

const worth = ({ gain, ended }: Stats, prior: number): number => (prior + gain) / (1 + ended);
const running = ({ begun, ended }: Stats): number => begun - ended;

function travelTo({ place, probe }: Task, at: PageState | undefined, routes: number): number {
  if (place === at) return probe.kind === "use" && probe.control.floats ? TRAVEL.open : 0;
  if (place.route === at?.route) return TRAVEL.within;
  return Math.min(TRAVEL.most, TRAVEL.between + TRAVEL.forEachRoute * routes);
}

/** The share of its namesakes that have led to a new route. */
const breadthOf = ({ place, statsByName, statsBySiblings }: Task): number =>
  statsBySiblings.begun === 0 && !place.route.page && statsByName.ended > 0
    ? statsByName.routes / statsByName.ended
    : 0;

function promiseOf(task: Task, routes: number): number {
  const { probe, place, statsByShape, statsByName, statsBySiblings } = task;
  if ("actions" in probe)
    return statsByShape.begun === 0 && statsByName.begun < FIRST_FOLLOW_UPS ? COST.firstFollowUp : 0;
  if (probe.kind === "scroll" && place.hops === 0) return COST.firstFollowUp;
  if (probe.kind !== "use") return probe.kind === "scroll" && statsByShape.begun < FIRST_SCROLLS ? COST.novelty : 0;
  const known = statsByName.ended > 0 ? statsByName : statsByShape;
  if (
    probe.control.current ||
    (probe.control.field?.form !== undefined && !probe.control.field.alone) ||
    place.route.writes.has(known.writes ?? "")
  )
    return COST.redundant;
  // What no other page has is that page's own code.
  const isNovel =
    statsByName.begun === 0 &&
    (statsByShape.begun === 0 || (isNamedForItsUse(probe.control) && statsBySiblings.begun < NOVEL_SIBLINGS));
  return (
    (isNovel ? COST.novelty : 0) +
    COST.breadth * breadthOf(task) * Math.max(ENOUGH.worth, 1 - (routes / ENOUGH.routes) ** 4)
  );
}

/** Whether it may be a menu's way to another route. On a phone, the desktop has been through the menu already. */
export function isFirstLook({ menu, repeats, target, statsByOpener }: Task): boolean {
  const { begun = 0, routes = 0 } = statsByOpener ?? {};
  return menu && !repeats && (target !== undefined || begun < BROUGHT_OUT.first + BROUGHT_OUT.forEachRoute * routes);
}

/** Where the server renders the pages, one with a router of its own is the likeliest to have a bug. */
function meetsOwnRouter({ place, probe, target, statsByShape, statsByName }: Task, isUnseen: boolean): boolean {
  if (place.by !== "load" || place.hops === 0) return false;
  if (probe.kind === "afresh") return statsByName.begun === 0;
  return isUnseen && statsByShape.begun === 0 && Boolean(target?.startsWith(`${place.url}#`));
}

/** `isUnseen`: it is known to lead to a route that has not been seen. `at` is where the worker is, on a site of so many `routes`. */
export function costOf(task: Task, isUnseen: boolean, at: PageState | undefined, routes: number): number {
  const { place, probe, statsByShape, statsByName, statsBySiblings, jitter, target } = task;
  const ofItsSort = worth(statsByShape, priorOf(task));
  const expectedGain = -Math.log2("actions" in probe ? ofItsSort : worth(statsByName, ofItsSort));
  const chance = COST.jitter * jitter;
  if (probe.kind === "open" && place.hops === 0) return -1;

  const control = probe.kind === "use" ? probe.control : undefined;
  const looksFirst = isFirstLook(task);
  if (looksFirst && isUnseen && statsBySiblings.runsWithoutNews < MENU_ITEMS)
    return (place === at ? 0 : 0.1) + chance / 3;
  if (meetsOwnRouter(task, isUnseen)) return 0.1 + chance / 3;
  // An item that is no link may lead to a route too, or open a submenu. A list of languages soon shows that it does not.
  if (
    looksFirst &&
    control &&
    !target &&
    !control.guessed &&
    !control.field &&
    statsBySiblings.runsWithoutRoute < RUNS_WITHOUT_ROUTE
  )
    return expectedGain / 5 + statsBySiblings.runsWithoutRoute / 3 + (place === at ? 0 : 0.2) + chance / 3;

  const travel = travelTo(task, at, routes);
  // A router that has yet to meet a follow-up of this kind is worth as much as a new route.
  if ("actions" in probe && statsByName.begun === 0) return COST.link + expectedGain / 5 + travel / 2 + chance;
  const share = COST.share * Math.log2(1 + pageOfRoute(place.route).tasks);
  const isInFragment =
    place.route.page !== undefined || (target?.includes("#") && place.hops > 0 && !place.url.includes("#"));
  if (isUnseen) {
    // Pages that look alike may run different code, so the rest of them still have their turn.
    const likeness =
      COST.alike *
      Math.log2(1 + (statsBySiblings.runsWithoutNews + statsByName.runsWithoutNews + running(statsBySiblings)) / 2);
    return COST.link + COST.hop * place.hops + likeness + (isInFragment ? 2 * share : 0) + travel / 2 + chance;
  }
  // Buttons side by side that are named for different uses have little else in common.
  const kinship = control?.element.role === "button" && control.element.name && !control.inRow ? 0.25 : 1;
  const siblings =
    kinship *
    (COST.sibling * Math.log2(1 + statsBySiblings.begun) +
      COST.runsWithoutNews * Math.log2(1 + statsBySiblings.runsWithoutNews));
  const promise = promiseOf(task, routes);
  const sameness = place.route.isCopy && promise > COST.novelty ? COST.copy * (1 - breadthOf(task)) : 0;
  return (
    COST.control +
    expectedGain +
    promise +
    sameness +
    siblings +
    share +
    COST.depth * place.depth +
    COST.hop * Math.min(2, place.hops) +
    travel +
    chance
  );
}
