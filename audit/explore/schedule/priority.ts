import { isNamedForItsUse } from "../site/identify.ts";
import { pageOfRoute, stepsBetween, type PageState } from "../site/page-state.ts";
import type { Reached } from "../probes/probe.ts";
import { isSearchBox } from "../probes/settings.ts";
import type { FramedControl } from "../../walk/walk.ts";
import type { Stats, Task } from "./task.ts";

/**
 * A task of an earlier tier always comes first. Within a tier, the one with the most expected gain per second does.
 * `visit` is the first look at each route, and `history` whatever may open something or write history.
 */
const TIERS = ["start", "menu", "visit", "history", "rest", "copy"] as const;
type Tier = (typeof TIERS)[number];

/** What a task is worth, by what it has shown. The browser itself handles Back after a page load. A new bug adds 1. */
const GAIN = { something: 0.5, pageLoad: 0.15, nothing: 0.05 };
/** After this many of a kind have shown nothing new, the others of that kind drop to a later tier. */
export const ENOUGH = 3;
/** The same for a menu's links, since each is likely to be a section of its own. */
const ENOUGH_MENU_LINKS = 100;
/** What is left of a task's gain on a page that runs no code of its own, unless it leads to another. */
const SHARED_CODE = 0.05;
/** How far the seed can move a task's gain. */
const JITTER = 0.2;

/** What the scheduler knows besides the task. */
export interface Situation {
  /** The task is known to lead to a route that has not been seen. */
  isUnseen: boolean;
  /** Its page, or the one that it leads to, is another version or language of one that has been seen. */
  isCopy: boolean;
  /** Other routes were asked for, so it is only a way to find those. */
  isAside: boolean;
  /** The site's menu leads to its routes by links. */
  hasLinkMenu: boolean;
  /** Where the worker is. */
  at: PageState | undefined;
}

export function gainOf(reached: Reached | undefined, isNews: boolean): number {
  if (!reached) return 0;
  const { change, entries, written, loaded } = reached;
  if (loaded && !written && entries <= 1) return GAIN.pageLoad;
  return isNews || entries > 0 || written || change === "cover" || change === "content" ? GAIN.something : GAIN.nothing;
}

/** Whether it may be a menu's way to another route. What one item brings out may be a calendar, so that has a limit. */
export function isFirstLook({ menu, repeats, target, statsByOpener }: Task): boolean {
  const { begun = 0, routes = 0 } = statsByOpener ?? {};
  return menu && !repeats && (target !== undefined || begun <= ENOUGH * (1 + routes));
}

/** Such as a table's row, whose like has led to records on other pages. */
const leadsOn = ({ statsByName, statsBySiblings }: Task): boolean =>
  statsBySiblings.begun === 0 && statsByName.routes * 2 > statsByName.ended;

/** Of the pages that run the same code, one stands for all at first. */
const firstVisit = ({ place, statsByShape }: Task): Tier =>
  place.route.isCopy && statsByShape.begun > 0 ? "history" : "visit";

/** For a menu's control that is no link, while it may still open a submenu or lead to a route. */
function tierOfMenuButton(task: Task, control: FramedControl, hasLinkMenu: boolean): Tier | undefined {
  const { statsByShape, statsBySiblings, statsByOpener } = task;
  const { guessed, field, kind, element } = control;
  if (guessed || field || kind === "double-click" || statsBySiblings.runsWithoutRoute >= ENOUGH) return undefined;
  const hasLedOn = statsByShape.ended > statsByShape.runsWithoutRoute;
  if (hasLedOn || (!hasLinkMenu && kind !== "hover")) return "menu";
  // Beside a menu of links, most are settings, such as a theme or a time zone, and tooltips.
  return !statsByOpener && /^(button|link|menuitem|tab)$/.test(element.role ?? "") ? "visit" : "history";
}

function tierOfControl(task: Task, { isUnseen, hasLinkMenu, at }: Situation): Tier {
  const { probe, place, target, statsByShape, statsByName, statsBySiblings } = task;
  if (probe.kind !== "use" || task.repeats) return "rest";
  const { guessed, field, current, floats, inRow } = probe.control;
  if (isFirstLook(task) && isUnseen && statsBySiblings.runsWithoutNews < ENOUGH_MENU_LINKS) return "menu";
  const asButton = isFirstLook(task) && !target && tierOfMenuButton(task, probe.control, hasLinkMenu);
  if (asButton) return asButton;
  const untold = statsBySiblings.runsWithoutNews + statsBySiblings.begun - statsBySiblings.ended;
  // A router may handle one kind of link alone, on a site that the server renders.
  if (target && statsByShape.begun === 0 && place.by === "load") return "visit";
  if (isUnseen) return untold < ENOUGH ? "visit" : "history";
  const isFirstRow = inRow && statsBySiblings.begun === 0 && statsByName.begun === 0 && statsByShape.begun < ENOUGH;
  // One click now saves coming back to a list that has nothing else to show.
  if ((isFirstRow || (inRow && leadsOn(task))) && place === at && place.route.isCopy) return "menu";
  if (isFirstRow || leadsOn(task)) return inRow && place.by !== "within" ? "visit" : "history";
  // A view with a URL of its own, such as a tab's, has search boxes that its route's visit has not seen.
  const isOwnView = place.by === "within" && place.url !== place.from?.url;
  if (isOwnView && isSearchBox(probe.control) && statsByName.begun < ENOUGH) return "visit";
  const isPartOfForm = field?.form !== undefined && !field.alone;
  // It only leads to what is showing already.
  if (current) return "copy";
  if (task.statsByOpener || isPartOfForm || (guessed && statsByShape.begun > 0)) return "rest";
  // What no other page has is that page's own code.
  const isNamed = isNamedForItsUse(probe.control) && statsBySiblings.begun < ENOUGH;
  const isNovel = statsByName.begun === 0 && (statsByShape.begun === 0 || isNamed);
  const writes = statsBySiblings.begun === 0 && statsByName.opened * 2 > statsByName.ended;
  // A popup that is open now would have to be opened again.
  return isNovel || writes || (floats && place === at && statsBySiblings.begun === 0) ? "history" : "rest";
}

function tierOf(task: Task, situation: Situation): Tier {
  const { probe, place, statsByName, statsByShape } = task;
  if (probe.kind === "open" && place.hops === 0) return "start";
  if (situation.isCopy) return "copy";
  switch (probe.kind) {
    case "use":
      return tierOfControl(task, situation);
    case "set":
    case "from-search":
      return firstVisit(task);
    case "back":
      return "rest";
    case "open":
      return statsByName.runsWithoutNews < ENOUGH ? "visit" : "history";
    case "scroll":
      return statsByShape.begun < ENOUGH ? firstVisit(task) : "history";
    default:
      // A router that breaks on a reload or a late response mostly does so everywhere.
      if (statsByName.begun === 0 && place.by === "load" && place.hops > 0) return "visit";
      return statsByName.begun < ENOUGH || statsByShape.begun === 0 ? "history" : "rest";
  }
}

/** The mean gain of such tasks so far, which begins at a prior one. */
const meanGain = ({ gain, ended }: Stats, prior: number): number => (prior + gain) / (1 + ended);

function gainPerSecond(task: Task, { at, isUnseen }: Situation): number {
  const { place, menu, statsByShape, statsByName, statsBySiblings, jitter } = task;
  const share = !place.route.isCopy || menu || isUnseen || leadsOn(task) ? 1 : SHARED_CODE;
  const gain = meanGain(statsByName, meanGain(statsByShape, GAIN.something)) * share;
  // Each further task on one page, and each further sibling, is less likely to show something new.
  const tried = Math.log2(2 + pageOfRoute(place.route).tasks) * (1 + statsBySiblings.begun);
  // A step takes about a second on a busy machine.
  const seconds = 1 + stepsBetween(at, place);
  return (gain * (1 + JITTER * jitter)) / tried / seconds;
}

/** The task with the least number comes first. Its whole part is the tier. */
export const priorityOf = (task: Task, situation: Situation): number =>
  TIERS.indexOf(tierOf(task, situation)) +
  (situation.isAside ? TIERS.indexOf("visit") : 0) +
  1 / (2 + gainPerSecond(task, situation));
