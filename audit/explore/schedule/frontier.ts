import { describeElement } from "../../../session/replay/describe.ts";
import { urlFamily } from "../../../session/routes.ts";
import { originOf, pathOf } from "../../../session/urls.ts";
import type { SafetyRules } from "../../safety/safety-rules.ts";
import { banOn } from "../../safety/harm.ts";
import type { Skips } from "../../coverage.ts";
import type { Device } from "../../../drive/step.ts";
import type { Exits } from "../probes/exits.ts";
import { wordFrom } from "../probes/fill-form.ts";
import { ALIKE, isMoreOfTheSame } from "./alike.ts";
import { effectOf, FollowUps } from "./follow-ups.ts";
import { hash, identify, isNamedForItsUse, isPressed, nameKeyOf, repeatsName } from "../site/identify.ts";
import { LayoutLinks } from "./layout-links.ts";
import { newRoute, onDevice, pageOfState, pageOfRoute, type PageState, type Route } from "../site/page-state.ts";
import { stateReached } from "./state-reached.ts";
import type { Reached } from "../probes/probe.ts";
import { pageName, pageTasks } from "./page-tasks.ts";
import { ENOUGH, gainOf, isFirstLook, priorityOf } from "./priority.ts";
import { restoreTasks, saveTasks, type SavedWork } from "./progress.ts";
import { Copies } from "../site/copies.ts";
import type { RouteFilter } from "../site/route-filter.ts";
import { type SiteMap } from "../site/site-map.ts";
import { StatsTable, statsOf } from "./stats-table.ts";
import { addTo, type Draft, type Task } from "./task.ts";

/** Acts within one page, such as opening a dialog, a list in it, and an option of that. A form's step counts half. */
const DEEPEST = 4;
/** So many routes are also opened as from a search engine: a script that hijacks Back is on every page, or on those. */
const FROM_SEARCH = 2;
const WAITING = 20_000;

export interface Scope {
  safety: SafetyRules;
  seed: number;
  /** Controls are tried on pages up to this many links from the first. By default there is no limit. */
  depth?: number;
  /** Controls are tried only on these routes. On others, only what may lead to a new route is used. */
  only?: RouteFilter;
}

interface Setting extends Scope {
  device: Device | undefined;
  siteMap: SiteMap;
  skips: Skips;
  canHold: boolean;
  canOpenTab: boolean;
  /** What earlier runs have done on this device. */
  earlier?: SavedWork;
  /** For a phone that has a share of the time: the desktop's frontier, whose work it does not repeat. */
  desktop?: Frontier;
}

/** `buggy`: a task has shown a bug. `telling`: one that is new. */
type Lesson = Record<"buggy" | "telling" | "unreachable", boolean>;

/** How many new controls a page has, how many of those are links, and whether one is of a new sort. */
interface News {
  controls: number;
  links: number;
  sorts: boolean;
}

const noNews = (): News => ({ controls: 0, links: 0, sorts: false });

/** What is left to try on one device, and what to try next. It follows from the seed and from what it is told, in order. */
export class Frontier {
  /** It is replaced, never changed, so that a task keeps the one that it began with. */
  exits: Exits = new Map();
  readonly #setting: Setting;
  /** By the hash of its key, what each control has done. Empty until it has been tried. */
  readonly #known: Map<number, string>;
  readonly #table: StatsTable;
  /** The routes that have been seen on this device, or that a task has set out for. */
  readonly #claimed = new Set<string>();
  readonly #seen = new Set<Route>();
  readonly #copies = new Copies();
  readonly #followUps = new FollowUps();
  readonly #layoutLinks = new LayoutLinks();
  #waiting: Task[] = [];
  #menuLinks = 0;
  #running = 0;
  #isSinglePage = false;

  constructor(setting: Setting) {
    this.#setting = setting;
    this.#known = new Map(setting.earlier?.done);
    this.#table = new StatsTable(setting.earlier?.stats);
  }

  get waiting(): readonly Task[] {
    return this.#waiting;
  }

  /** Whether a task is under way, which may lead to more. */
  get isBusy(): boolean {
    return this.#running > 0;
  }

  /** Whether the app is likely to render the next page without a load. */
  staysRunningAt(place: PageState): boolean {
    const { by, hops } = pageOfState(place);
    return this.#isSinglePage && (by === "script" || hops === 0);
  }

  /** `hops`: 0 for a start, and 1 for a page of a sitemap, of which one of each route is opened. */
  addPage(url: string, hops: number): void {
    const { siteMap, device, desktop } = this.#setting;
    const route = newRoute(siteMap.nameOf(url));
    const place: PageState = { url, route, device, actions: [], menu: false, by: "load", hops, depth: 0 };
    const key = `open ${hops === 0 ? url : route.name}`;
    const family = urlFamily(url) ?? key;
    // Listed pages are of one nameKey, so that once several have shown nothing new, controls get their turn.
    const nameKey = hops === 0 || desktop ? key : "listed";
    this.#add({ place, probe: { kind: "open" }, key, name: pathOf(url), sort: "open", nameKey, family, target: url });
  }

  /** Adds the tasks that earlier runs have left. They have seen these routes. */
  resume(routes: readonly string[]): void {
    const { earlier, siteMap, device } = this.#setting;
    if (!earlier) return;
    for (const route of device ? [] : routes) this.#claimed.add(route);
    for (const draft of restoreTasks(earlier, siteMap, device)) {
      this.#seen.add(draft.place.route);
      this.#isSinglePage ||= draft.place.by === "script";
      this.#add(draft);
    }
  }

  /** `unfinished` may have another device's tasks too. */
  save(unfinished: readonly Task[]): SavedWork {
    const left = [...unfinished.filter(({ place }) => place.device === this.#setting.device), ...this.#waiting];
    const done = Array.from(this.#known).filter(([, effect]) => effect !== "");
    return { done, stats: this.#table.save(), ...saveTasks(left) };
  }

  /** Takes over a control of the desktop's that no other page has and that shows something, which a phone may show otherwise. */
  adopt({ place, probe, key, name, sort, menu, statsByName }: Task, { change, entries }: Reached): void {
    const shows = change === "cover" || (change !== "none" && entries === 0);
    if (probe.kind !== "use" || !isNamedForItsUse(probe.control) || menu || statsByName.ended > 0 || !shows) return;
    const own = onDevice(place, this.#setting.device);
    this.#add({ place: own, probe, key, name, sort, nameKey: nameKeyOf(probe.control), family: key });
  }

  /** The task that a worker at this place would be given, and the number of its tier. */
  peek(at: PageState | undefined): { task: Task; tier: number } | undefined {
    this.#waiting = this.#waiting.filter((task) => this.#isWorthwhile(task));
    let best: { task: Task; cost: number } | undefined;
    for (const task of this.#waiting) {
      const route = task.target === undefined ? task.place.route.name : this.#setting.siteMap.nameOf(task.target);
      const isAside = this.#setting.only?.has(route) === false;
      const [isUnseen, isCopy] = [this.#isUnseen(task), this.#copies.has(route)];
      const cost = priorityOf(task, { isUnseen, isCopy, isAside, hasLinkMenu: this.#hasLinkMenu, at });
      if (!best || cost < best.cost) best = { task, cost };
    }
    return best && { task: best.task, tier: Math.floor(best.cost) };
  }

  begin(task: Task): void {
    this.#waiting.splice(this.#waiting.indexOf(task), 1);
    if (task.target) this.#claimed.add(this.#setting.siteMap.nameOf(task.target));
    this.#layoutLinks.remove(task);
    this.#running++;
    const { route } = task.place;
    if (!task.menu || (task.statsByOpener && !isFirstLook(task))) pageOfRoute(route).tasks++;
    task.isFirst = task.statsBySiblings.begun === 0;
    for (const stats of statsOf(task)) stats.begun++;
  }

  /** Takes in what a task has led to, and gives that place. */
  learn(task: Task, reached: Reached | undefined, { telling, buggy, unreachable }: Lesson): PageState | undefined {
    this.#running--;
    const place = reached && this.#placeOf(task, reached);
    const isNewRoute = place !== undefined && this.#seen.size < this.#seen.add(place.route).size;
    const news = place && reached ? this.#explore(place, reached) : noNews();
    const moved = place?.route !== task.place.route;
    const gain = gainOf(reached, isNewRoute || news.controls > 0) + Number(telling);
    const effect = reached ? effectOf(reached) : "none";
    const opened = reached !== undefined && !moved && (reached.entries > 0 || reached.change === "cover");
    const list = task.menu && this.#hasLinkMenu ? news.links > 0 : news.controls > 1;
    const isNew = { route: isNewRoute, list, sort: news.sorts, bug: telling };
    for (const stats of statsOf(task))
      addTo(stats, { gain, effect, opened, route: place?.route.name, unreachable, isNew });
    if (task.probe.kind !== "open") this.#known.set(hash(task.key), effect);
    // More of an action that has shown a bug would only tell of that bug in other words.
    if (place && reached && task.probe.kind === "use" && !buggy) this.#followUp(task, reached, place);
    return place;
  }

  get #hasLinkMenu(): boolean {
    return this.#menuLinks > ENOUGH;
  }

  #isUnseen({ target }: Task): boolean {
    return target !== undefined && !this.#claimed.has(this.#setting.siteMap.nameOf(target));
  }

  #isWorthwhile(task: Task): boolean {
    const { probe, place, target, statsBySiblings, menu, name, key } = task;
    const { desktop, skips, only } = this.#setting;
    if (probe.kind === "open") return place.hops === 0 || this.#isUnseen(task);
    // A phone's menu is other markup for the same items.
    if (desktop) task.repeats ||= desktop.#known.has(hash(key)) || (menu && task.statsByShape.routes >= ALIKE);
    if (probe.kind !== "use" || this.#isUnseen(task)) return true;
    if (only && !only.has(place.route.name) && (target || statsBySiblings.runsWithoutRoute >= (menu ? ALIKE : 1)))
      return false;
    if (desktop && task.repeats) {
      // A phone is for what opens, and for what leads to pages where something might.
      const onDesktop = desktop.#known.get(hash(key));
      if (target || probe.control.field || onDesktop === "0 none") return false;
    }
    if (!isMoreOfTheSame(task)) return true;
    if (!task.repeats) skips.add("alike", name);
    return false;
  }

  #placeOf(task: Task, reached: Reached): PageState | undefined {
    const { url, actions, entries, names } = reached;
    const { siteMap, safety } = this.#setting;
    if (originOf(url) !== safety.origin) return undefined;
    const clicked = actions.length === 1 && actions[0]?.action.kind === "click";
    if (clicked && entries > 0 && names[0] !== names[1]) siteMap.learn(task.place, url);
    const route = siteMap.see(url);
    this.#claimed.add(route.name);
    this.#copies.add(route.name);
    const place = stateReached(task, reached, route);
    this.#isSinglePage ||= place.by === "script";
    return place;
  }

  /** Adds a task for each control that is new. */
  #explore(place: PageState, { url, survey, actions, names }: Reached): News {
    const { safety, skips, desktop, canOpenTab, depth = Infinity } = this.#setting;
    const news = noNews();
    if (place.depth >= DEEPEST || place.hops > depth) return news;
    const [word, route, page] = [wordFrom(survey), place.route.name, pageName(place)];
    const opened = place.by === "within" && place.menu;
    for (const { control, key, family } of identify(survey.controls, route)) {
      this.#layoutLinks.seeAgain(key, control, place.route);
      if (this.#known.has(hash(key)) || (url !== place.url && !control.menu && !control.floats)) continue;
      const { kind, shape, element, leadsTo, floats } = control;
      const name = `${describeElement(element)} on ${page}`;
      // It has led to a page that is called the same, and to press it again would lead on and on.
      if (place.by !== "within" && names[0] === names[1] && isPressed(element, actions.at(-1))) continue;
      const ban = banOn(control, safety);
      if (ban || (place.device?.touch && (kind === "hover" || kind === "double-click"))) {
        this.#known.set(hash(key), "");
        if (ban && !(desktop && desktop.#known.has(hash(key)))) skips.add(ban, name);
        continue;
      }
      news.sorts ||= !this.#table.hasSort(shape);
      news.controls++;
      const [menu, target] = [
        control.menu || (opened && floats),
        kind === "link" && !control.frame ? leadsTo : undefined,
      ];
      if (target) news.links++;
      const current = control.current || (floats && repeatsName(element, actions.at(-1)));
      const probe = { kind: "use", control: { ...control, current }, word } as const;
      this.#add({ place, probe, key, name, menu, target, sort: shape, nameKey: nameKeyOf(control), family });
    }
    if (desktop || url !== place.url) return news;
    const fromSearch = canOpenTab && this.#seen.size <= FROM_SEARCH;
    for (const draft of pageTasks(place, survey, { word, safety, fromSearch })) this.#add(draft);
    return news;
  }

  #followUp(task: Task, reached: Reached, arrival: PageState): void {
    const { place, probe } = task;
    const { actions, entries, change } = reached;
    const moved = arrival.route !== place.route;
    if (probe.kind === "use" && !task.target && entries === 1 && actions.length === 1 && moved && change === "content")
      if (!this.exits.has(nameKeyOf(probe.control)))
        this.exits = new Map(this.exits).set(nameKeyOf(probe.control), reached.url);
    const { desktop, canHold } = this.#setting;
    if (desktop && change !== "cover") return;
    const site = { canHold, isSinglePage: (desktop ?? this).#isSinglePage };
    for (const draft of this.#followUps.after(task, reached, arrival, site)) this.#add(draft);
  }

  #add({ menu = false, ...draft }: Draft): void {
    const { seed, skips, only } = this.#setting;
    const { probe, place, target, key } = draft;
    const leadsOn =
      probe.kind === "open" || (probe.kind === "use" && (menu || target !== undefined || probe.control.inRow));
    if (this.#known.has(hash(key)) || !(leadsOn || (only?.has(place.route.name) ?? true))) return;
    this.#known.set(hash(draft.key), "");
    if (this.#waiting.length >= WAITING) return skips.add("overflow", draft.name);
    const table = this.#table.for({ ...draft, menu });
    const task: Task = { ...draft, menu, ...table, jitter: hash(`${seed} ${draft.key}`) };
    this.#waiting.push(task);
    if (menu && target) this.#menuLinks++;
    this.#layoutLinks.add(task);
  }
}
