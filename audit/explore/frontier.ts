import type { ElementInfo } from "../../session/events/parts.ts";
import { describeElement } from "../../session/replay/describe.ts";
import { pathOf } from "../../session/urls.ts";
import type { Skips } from "../coverage.ts";
import { banOn, type Bounds } from "../bounds/harm.ts";
import { pageKind, urlFamily, urlKind } from "../../session/routes.ts";
import { SCROLL_BY, type Probe, type Reached } from "./probes.ts";
import { visit, type AuditStep } from "../walk/step.ts";
import type { Control, Survey } from "../../session/actions/survey.ts";

/** Acts within one page, such as opening a dialog and then a tab in it. */
const DEEPEST = 3;
/** After this many siblings in a row that showed nothing new, the rest are taken to be the same. */
const DULL = 4;
const WAITING = 5000;

export interface Scope {
  url: string;
  bounds: Bounds;
  seed: number;
  /** Controls are tried on pages up to this many links from the first. By default there is no limit. */
  depth?: number;
}

/** A state of the site, and the ways to it. */
interface Place {
  url: string;
  /** From the page's own URL. */
  direct: AuditStep[];
  /** From the page before it, where that leaves the app with a history. */
  approach: AuditStep[];
  /** For when neither leads there: the place and the acts by which it was first reached. */
  origin?: { place: Place; acts: AuditStep[] };
  hops: number;
  depth: number;
}

/** Controls that may all do the same, such as the items of a list. */
interface Family {
  begun: number;
  ended: number;
  dull: number;
}

export interface Lead {
  place: Place;
  probe: Probe;
  /** For people. */
  name: string;
  family: Family;
  /** Between 0 and 1, from the seed. */
  luck: number;
  /** Of the items of one list, all but the first go without the probes that cost a page load. */
  thorough: boolean;
}

/** FNV-1a, with a last mix so that near texts come out far apart. */
function hash(text: string): number {
  let value = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) value = Math.imul(value ^ text.charCodeAt(at), 0x01000193);
  value = Math.imul(value ^ (value >>> 15), 0x2c1b3c6d);
  return ((value ^ (value >>> 13)) >>> 0) / 2 ** 32;
}

const plain = (text: string): string => text.replace(/\d+/g, "0");

/** The same for a control wherever it shows. `family` is the same for its siblings too. */
function identify({ kind, element, leadsTo, menu }: Control, url: string): { key: string; family: string } {
  const page = menu ? "menu" : pageKind(url);
  const shape = plain(element.selector.replace(/\[(href|aria-label)=.*?"\]/g, ""));
  if (kind !== "link" || !leadsTo) {
    const key = `${page} ${kind} ${plain(element.name ?? shape)}`;
    return { key, family: shape.includes(":nth-") ? `${page} ${shape}` : key };
  }
  if (leadsTo === url) return { key: "a link to the page itself", family: "a link to the page itself" };
  // A link in the content is often drawn by other code than the menu's link to the same page.
  const key = `${menu ? "menu" : "content"} ${urlKind(leadsTo)}`;
  return { key, family: urlFamily(leadsTo) ?? key };
}

/** To press it again would lead on and on. */
const isSame = ({ selector, name }: ElementInfo, step: AuditStep | undefined): boolean =>
  step?.act.kind === "click" &&
  step.act.element.selector === selector &&
  step.act.element.name === name &&
  step.act.element.href === undefined;

/** Something to type that the page is likely to find. */
const wordFrom = ({ controls }: Survey): string =>
  controls
    .filter(({ kind, menu }) => kind === "link" && !menu)
    .flatMap(({ element }) => /\p{L}{4}/u.exec(element.name ?? "")?.[0].toLowerCase() ?? [])[0] ?? "test";

export function fullWayTo({ origin, direct }: Place): AuditStep[] {
  return origin ? [...fullWayTo(origin.place), ...origin.acts] : direct;
}

/** What is left to try, and what to try next. Its choices follow from the seed and from what it is told, in order. */
export class Frontier {
  readonly pages = new Set<string>();
  readonly #bounds: Bounds;
  readonly #seed: number;
  readonly #hops: number;
  readonly #skips: Skips;
  /** Hashes, since a large site has many. */
  readonly #known = new Set<number>();
  readonly #families = new Map<string, Family>();
  #waiting: Lead[] = [];

  constructor({ url, bounds, seed, depth = Infinity }: Scope, skips: Skips) {
    this.#hops = depth;
    this.#bounds = bounds;
    this.#seed = seed;
    this.#skips = skips;
    const place = { url, direct: [visit(url)], approach: [visit(url)], hops: 0, depth: 0 };
    this.#add(place, { kind: "open" }, pathOf(url), "start");
  }

  get waiting(): readonly Lead[] {
    return this.#waiting;
  }

  next(): Lead | undefined {
    for (const { family, name } of this.#waiting) if (family.dull >= DULL) this.#skips.add("alike", name);
    this.#waiting = this.#waiting.filter(({ family }) => family.dull < DULL);
    const costOf = ({ place, family, luck }: Lead): number =>
      Math.log2(1 + place.hops) + 2 * place.depth + family.dull + (family.begun - family.ended) / 4 + luck;
    let best: Lead | undefined;
    for (const lead of this.#waiting) {
      // Until some siblings have been seen, there is no telling whether the others are worth it.
      const unproven = lead.family.begun - lead.family.ended >= DULL - lead.family.dull;
      if (!unproven && (!best || costOf(lead) < costOf(best))) best = lead;
    }
    if (!best) return undefined;
    this.#waiting.splice(this.#waiting.indexOf(best), 1);
    return { ...best, thorough: best.family.begun++ === 0 || best.thorough };
  }

  /** Takes in what a lead has led to. `telling`: it has shown a new bug. */
  learn({ place: from, family, name }: Lead, reached: Reached | undefined, telling: boolean): void {
    family.ended++;
    const isNew = reached !== undefined && this.#explore(from, reached);
    family.dull = isNew || telling ? 0 : family.dull + 1;
    for (const probe of reached?.variants ?? [])
      this.#add(from, probe, name, `${probe.kind} ${urlKind(reached?.url ?? "")}`);
  }

  /** Returns whether the page has a kind of control that none before it had. */
  #explore(from: Place, { url, acts, loaded, survey }: Reached): boolean {
    if (!url.startsWith(this.#bounds.origin)) return false;
    const moved = pageKind(url) !== pageKind(from.url);
    const own = [visit(url)];
    const place: Place = {
      url,
      direct: moved ? own : [...from.direct, ...acts],
      approach: moved && loaded ? own : [...(moved ? from.direct : from.approach), ...acts],
      origin: { place: from, acts },
      hops: from.hops + (moved && acts.length > 0 ? 1 : 0),
      depth: moved || acts.length === 0 ? 0 : from.depth + 1,
    };
    this.pages.add(pageKind(url));
    if (place.depth >= DEEPEST || place.hops > this.#hops) return false;

    const siblings = urlFamily(url.replace(/\?.*|#(?!!?\/).*/, "")) ?? pageKind(url);
    const word = wordFrom(survey);
    let isNew = false;
    for (const control of survey.controls) {
      const { key, family } = identify(control, url);
      const name = `${describeElement(control.element)} on ${pathOf(url).slice(0, 60)}`;
      const ban = banOn(control, this.#bounds);
      if (ban && this.#meet(`${ban} ${key}`)) this.#skips.add(ban, name);
      if (ban || isSame(control.element, acts.at(-1))) continue;
      isNew = this.#meet(`sort ${control.kind === "link" ? family : key.replace(pageKind(url), siblings)}`) || isNew;
      // Sibling pages may well share a button, and with it the code behind it.
      const shared = control.kind !== "link" && family === key;
      this.#add(
        place,
        { kind: "use", control, word },
        name,
        key,
        shared ? key.replace(pageKind(url), siblings) : family,
        shared,
      );
    }
    const { scroller } = survey;
    if (scroller && scroller.room >= SCROLL_BY / 3) {
      const name = `scrolling on ${pathOf(url).slice(0, 60)}`;
      this.#add(place, { kind: "scroll", scroller }, name, `scroll ${pageKind(url)}`, `scroll ${siblings}`);
    }
    return isNew;
  }

  /** Returns whether this is the first time. */
  #meet(key: string): boolean {
    const { size } = this.#known;
    return this.#known.add(hash(key)).size > size;
  }

  #add(place: Place, probe: Probe, name: string, key: string, kin = key, thorough = false): void {
    if (!this.#meet(key)) return;
    if (this.#waiting.length >= WAITING) return this.#skips.add("untried", name);
    const family = this.#families.get(kin) ?? { begun: 0, ended: 0, dull: 0 };
    if (kin !== key) this.#families.set(kin, family);
    this.#waiting.push({ place, probe, name, family, thorough, luck: hash(`${this.#seed} ${key}`) });
  }
}
