import type { Survey } from "../../session/actions/survey.ts";
import type { View } from "../../session/events/schema.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { pageKind } from "../../session/routes.ts";
import { linesOnlyIn, readAlike, resembles } from "../../session/views/compare.ts";
import type { Bounds } from "../bounds/bounds.ts";
import { haltOf } from "../walk/halt.ts";
import type { Host } from "../walk/host.ts";
import { isSameView } from "../walk/pace.ts";
import { bare, traverse, type AuditStep } from "../walk/step.ts";
import type { FramedControl, PageSurvey, Walk } from "../walk/walk.ts";
import { findExit, findWayTo, type Exits } from "./exits.ts";
import { clickOn, FormFiller, withoutRefusedValues } from "./fill-form.ts";

/** Pixels. */
export const SCROLL_BY = 1600;
const [BACK, FORWARD] = [traverse(-1), traverse(1)];
const UNCACHE: AuditStep = { act: { kind: "uncache" } };

/** What is done after acts that have been tried once, and are made again for it. */
export type FollowUp =
  /** Back while their responses are held up, Back over all their entries, and Back past the back/forward cache. */
  | "interrupt"
  | "jump"
  | "uncached"
  /** A reload and a new tab. */
  | "afresh"
  /** Going on by a link or by the menu, and coming back. */
  | "onward"
  | "by-menu"
  /** The acts are two settings, one after the other. */
  | "pair"
  /** The acts are made once the page has an entry behind it. */
  | "entry-behind";

/** One thing to try on a page. */
export type Probe =
  | { kind: "open" }
  | { kind: "use"; control: FramedControl; word: string }
  | { kind: "scroll"; scroller: NonNullable<Survey["scroller"]> }
  | { kind: FollowUp; acts: AuditStep[] };

/** What a probe's own acts led to. */
export interface Reached {
  acts: AuditStep[];
  url: string;
  survey: PageSurvey;
  /** Its title and first heading, before and after. */
  names: [before: string, after: string];
  /** How many entries they made, in any frame. */
  entries: number;
  /** It is a new document, and the one before came back from the back/forward cache. */
  loaded: boolean;
  cached: boolean;
  /** A script wrote its URL, and it asked for data. */
  written: boolean;
  fetches: boolean;
  /** `popup`: a menu or a list has opened. `cover`: a dialog has. `content`: the page itself is different. */
  change: "none" | "popup" | "cover" | "content";
  /** Back would have left the app. */
  isFirstEntry: boolean;
}

/** The step with which a probe begins, where it needs an element. */
export function firstStepOf(probe: Probe): AuditStep | undefined {
  if ("acts" in probe) return probe.acts[0];
  return probe.kind === "use" ? clickOn(probe.control) : undefined;
}

const nameOf = (view: View | undefined): string => `${view?.title}\n${view?.headings[0]}`;

export interface Surroundings {
  bounds: Bounds;
  lacks: NonNullable<Host["lacks"]>;
  exits: Exits;
  /** Its like has done the same several times, so steps that seldom show anything are left out. */
  routine: boolean;
  /** Is waited for while the page that the acts led to is showing. */
  onArrival(url: string): Promise<void>;
}

/** Makes a probe's acts, and then does what visitors do after them. It judges nothing. */
export class Prober {
  reached: Reached | undefined;
  readonly #walk: Walk;
  readonly #around: Surroundings;

  constructor(walk: Walk, around: Surroundings) {
    this.#walk = walk;
    this.#around = around;
  }

  /** `open` makes the act of a probe of that kind. */
  async run(probe: Probe, open: () => Promise<void>): Promise<void> {
    if ("acts" in probe) return this.#followUp(probe.kind, probe.acts);
    const walk = this.#walk;
    const { url, view, room, model } = walk;
    const [stepCount, known] = [walk.steps.length, model.navigations.length];
    const isFirstEntry = !walk.entryAt(-1)?.sameDocument;
    const halt = await haltOf(probe.kind === "open" ? open() : this.#act(probe));
    // What a refused request has left showing is still worth exploring.
    if (halt && (halt.reason !== "refused" || walk.url === url || probe.kind === "open")) throw halt;

    const made = model.navigations.slice(known);
    const own = made.filter(({ frame }) => frame === TOP_FRAME);
    const loaded = own.some(({ crossDocument, to }) => crossDocument && to);
    const inFrames = made.filter(({ frame, type, from, to }) => frame !== TOP_FRAME && type === "push" && from && to);
    const opening = probe.kind === "open" && stepCount > 0 ? 1 : 0;
    const entries = Math.max(0, walk.room.behind - room.behind - opening);
    const [survey] = await Promise.all([this.#survey(), this.#around.onArrival(walk.url)]);
    const reached: Reached = (this.reached = {
      acts: probe.kind === "open" ? [] : withoutRefusedValues(walk.steps.slice(stepCount)).map(bare),
      url: walk.url,
      survey,
      names: [nameOf(view), nameOf(walk.view)],
      entries: entries + (probe.kind === "use" && probe.control.frame ? inFrames.length : 0),
      loaded,
      cached: false,
      written: walk.url !== url && walk.visit?.by === "script",
      fetches: own.some(({ requests }) => requests.some(({ script }) => !script)),
      change: this.#changeSince(probe, url, view, survey),
      isFirstEntry,
    });
    if (halt) throw halt;
    // A navigation that never ends would hold up each of the steps below as long.
    if (model.pending.size > 0 && own.some(({ intercepted, outcome }) => intercepted && outcome === "pending")) return;

    // Back over entries that scrolling has made scrolls too, and would hide that bug behind one that follows from it.
    if (probe.kind === "scroll" && entries > 1) return;
    if (reached.entries > 0) {
      const { routine } = this.#around;
      const stays = pageKind(url) === pageKind(reached.url);
      const redirects = entries > 1 || probe.kind === "open";
      await this.#backAndForth(reached, { inFrames: reached.entries > entries, redirects, forth: !(routine && stays) });
      // A dialog is to be closed after the click that opens it, and not after Forward.
      if (reached.change === "cover" && walk.url === reached.url) await this.#go(BACK);
      return;
    }
    if (loaded) return;
    if (reached.change === "content") await this.#leaveAndReturn(survey, false);
    // A dialog may stay, and a blocker is set by a control that changes nothing else.
    const control = probe.kind === "use" ? probe.control : undefined;
    const mayBlock = control && !control.guessed && !control.menu && (control.field || !this.#around.routine);
    if (reached.change === "cover" || (mayBlock && reached.change === "none")) await this.#stepAside(false);
  }

  #survey(): Promise<PageSurvey> {
    return this.#walk.survey(this.#around.bounds.exclude);
  }

  #changeSince(probe: Probe, url: string, before: View | undefined, { controls }: PageSurvey): Reached["change"] {
    const { view } = this.#walk;
    if (probe.kind !== "use" || !view || !before) return "content";
    const { kind, menu, field } = probe.control;
    if (view.covers.length > before.covers.length) return "cover";
    if (this.#walk.url !== url) return "content";
    if (kind === "text" ? readAlike(view, before) : isSameView(view, before)) return "none";
    const added = linesOnlyIn(view, before);
    const isInPopup = ({ floats, element }: FramedControl): boolean => floats && added.includes(element.name ?? "");
    const onlyOpens = controls.some(isInPopup) && linesOnlyIn(before, view).length === 0;
    const opens = kind === "hover" || menu || (kind !== "text" && (field?.opens || onlyOpens));
    return opens || view.covers.length < before.covers.length ? "popup" : "content";
  }

  async #act(probe: Extract<Probe, { kind: "use" | "scroll" }>): Promise<void> {
    const walk = this.#walk;
    if (probe.kind === "scroll")
      return walk.take({
        act: { kind: "scroll", by: Math.min(SCROLL_BY, probe.scroller.room), at: probe.scroller.at },
      });
    const { control, word } = probe;
    const { kind, element, frame, value, sends } = control;
    const take = (act: AuditStep["act"]): Promise<void> => walk.take({ act, ...(frame && { frame }) });
    if (sends !== undefined) return new FormFiller(walk, this.#around.bounds, control, word).send();
    if (kind === "hover" || kind === "double-click") return take({ kind, element });
    if (kind === "select") return value === undefined ? undefined : take({ kind: "fill", element, value });
    if (kind !== "text") return walk.take(clickOn(control));
    const { url, view } = walk;
    // A date's parts are typed in the order of the user's locale.
    await take(
      /^\d+[-:]W?\d/.test(value ?? "")
        ? { kind: "fill", element, value: value ?? "" }
        : { kind: "type", element, text: value ?? word },
    );
    const isUnmoved = walk.url === url && view && walk.view && readAlike(walk.view, view);
    if (isUnmoved && element.tag === "input") await take({ kind: "press", element, key: "Enter" });
  }

  async #followUp(kind: FollowUp, acts: AuditStep[]): Promise<void> {
    const walk = this.#walk;
    if (kind === "entry-behind" && !(await this.#comeFromElsewhere())) return;
    const { behind } = walk.room;
    for (const step of acts)
      await walk.take(step === acts.at(-1) && kind === "interrupt" ? { ...step, next: "held" } : step);
    const entries = walk.room.behind - behind;
    switch (kind) {
      case "interrupt":
        if (!(await this.#go(BACK))) await walk.take({ act: { kind: "escape" } });
        return;
      case "jump":
        return void (await this.#go(traverse(-entries)));
      case "uncached":
        return (await this.#go(BACK)) ? this.#returnUncached(acts) : undefined;
      case "afresh":
        return this.#loadAfresh(entries > 0);
      case "onward":
      case "by-menu":
        return this.#leaveAndReturn(await this.#survey(), entries > 0, kind === "by-menu");
      case "pair":
        if (entries === 0) return this.#leaveAndReturn(await this.#survey(), false);
        return this.#backAndForth({ entries, cached: false });
      case "entry-behind":
        return void ((await this.#stepAside(false)) || (await this.#go(FORWARD)));
    }
  }

  /** Leaves the page and comes to it again: by a link if there is one, which puts an entry behind it, or else by Back. */
  async #comeFromElsewhere(): Promise<boolean> {
    const walk = this.#walk;
    const { url } = walk;
    const exit = findExit(await this.#survey(), url, this.#around, true);
    if (walk.entryAt(-1)?.sameDocument || !exit) return exit !== undefined;
    await walk.take(clickOn(exit));
    if (!walk.entryAt(-1)?.sameDocument) return false;
    const link = findWayTo(await this.#survey(), url, this.#around);
    await walk.take(link ? clickOn(link) : BACK);
    return walk.url === url;
  }

  /** What follows on a page that is already broken only tells of the same bug in other words. */
  #shows(earlier: View | undefined): boolean {
    const { view } = this.#walk;
    return earlier !== undefined && view !== undefined && (earlier.lines.length === 0 || resembles(view, earlier));
  }

  /** Traverses, if the walk has such an entry. */
  async #go(step: AuditStep): Promise<boolean> {
    const { behind, ahead } = this.#walk.room;
    const delta = step.act.kind === "traverse" ? step.act.delta : 0;
    const possible = delta !== 0 && delta >= -behind && delta <= ahead && !this.#walk.visit?.loadError;
    if (possible) await this.#walk.take(step);
    return possible;
  }

  /** Back, where the app stays running. */
  async #stepAside(returns: boolean): Promise<boolean> {
    if (!this.#walk.entryAt(-1)?.sameDocument || !(await this.#go(BACK))) return false;
    if (returns) await this.#go(FORWARD);
    return true;
  }

  /** After a return from the back/forward cache, leaves in the same way again, and returns without it. */
  async #returnUncached(leaving: AuditStep[]): Promise<void> {
    const walk = this.#walk;
    if (walk.visit?.by !== "cache" || this.#around.lacks.includes("uncache")) return;
    const { behind } = walk.room;
    for (const step of [UNCACHE, ...leaving]) await walk.take(step);
    if (walk.room.behind > behind) await this.#go(BACK);
  }

  /** `inFrames`: the top frame does not know of some of the entries. */
  async #backAndForth(
    reached: Pick<Reached, "entries" | "cached">,
    { inFrames = false, redirects = false, forth = true } = {},
  ): Promise<void> {
    const walk = this.#walk;
    const go = (step: AuditStep): Promise<boolean> => (inFrames ? walk.take(step).then(() => true) : this.#go(step));
    let back = 0;
    while (back < Math.min(reached.entries, 3) && (await go(BACK))) {
      // A page that has sent the user on does so again only if it is loaded again.
      if (back++ === 0 && redirects) await this.#returnUncached([FORWARD]);
    }
    reached.cached = walk.visit?.by === "cache";
    while (forth && back-- > 0) await go(FORWARD);
  }

  async #leaveAndReturn(survey: PageSurvey, pushed: boolean, byMenu = false): Promise<void> {
    const walk = this.#walk;
    const exit = findExit(survey, walk.url, this.#around, byMenu);
    const { room, view } = walk;
    const { behind } = room;
    if (!exit || !(await walk.aim(clickOn(exit))).ok) return void (pushed || (await this.#stepAside(true)));
    await walk.take(clickOn(exit));
    if (walk.room.behind !== behind + 1) return;
    await this.#go(BACK);
    if (this.#shows(view)) await this.#returnUncached([clickOn(exit)]);
    if (!pushed || !this.#shows(view) || walk.room.behind !== behind || !(await this.#go(FORWARD))) return;
    // The second Back is to meet the first one's transition.
    await walk.tab.hurry?.(false);
    if (await this.#go({ ...BACK, next: "at-once" })) await this.#go(BACK);
    await walk.tab.hurry?.(true);
    if (walk.room.behind < behind) await this.#go(FORWARD);
  }

  async #loadAfresh(pushed: boolean): Promise<void> {
    const walk = this.#walk;
    const { url, view } = walk;
    await walk.take({ act: { kind: "reload" } });
    // A new tab can do worse than a reload only for want of what the old one had kept.
    const survives = this.#shows(view);
    // The app now has to draw an entry that it does not remember.
    if (pushed) await this.#go(BACK);
    if (survives && !this.#around.lacks.includes("fresh-tab")) await walk.take({ act: { kind: "fresh-tab", url } });
  }
}
