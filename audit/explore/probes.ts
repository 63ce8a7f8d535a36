import type { View } from "../../session/events/schema.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import type { Navigation } from "../../session/history.ts";
import { pageOf } from "../../session/urls.ts";
import { readAlike, resembles } from "../../session/views/compare.ts";
import { banOn, type Bounds } from "../bounds/harm.ts";
import type { Host } from "../walk/host.ts";
import { traverse, type AuditStep } from "../walk/step.ts";
import type { Control, Survey } from "../../session/actions/survey.ts";
import type { Walk } from "../walk/walk.ts";

/** Pixels. */
export const SCROLL_BY = 1600;
const [BACK, FORWARD] = [traverse(-1), traverse(1)];
const UNCACHE: AuditStep = { act: { kind: "uncache" } };

/** One thing to try on a page. */
export type Probe =
  | { kind: "open" }
  | { kind: "use"; control: Control; word: string }
  | { kind: "scroll"; scroller: NonNullable<Survey["scroller"]> }
  /** The same acts again. Then Back while their responses are held up, Back over all their entries, or a fresh load. */
  | { kind: "interrupt" | "jump" | "afresh"; acts: AuditStep[] };

/** What a probe's own acts led to. */
export interface Reached {
  acts: AuditStep[];
  url: string;
  survey: Survey;
  /** It is a new document. */
  loaded: boolean;
  /** Further probes that those acts call for. */
  variants: Probe[];
}

const click = ({ element }: Control): AuditStep => ({ act: { kind: "click", element } });
const isTop = ({ frame }: Navigation): boolean => frame === TOP_FRAME;

/** Makes a probe's acts, and then does what visitors do after them. It judges nothing. */
export class Prober {
  reached: Reached | undefined;
  readonly #walk: Walk;
  readonly #bounds: Bounds;
  readonly #lacks: NonNullable<Host["lacks"]>;

  constructor(walk: Walk, bounds: Bounds, { lacks = [] }: Host) {
    this.#walk = walk;
    this.#bounds = bounds;
    this.#lacks = lacks;
  }

  async run(probe: Probe, thorough: boolean): Promise<void> {
    const walk = this.#walk;
    const { url, view, room, model } = walk;
    const [stepCount, known] = [walk.steps.length, model.navigations.length];
    const hasChanged = (): boolean => {
      const now = walk.view;
      return walk.url !== url || !view || !now || !readAlike(now, view);
    };
    if ("acts" in probe) return this.#vary(probe);
    if (probe.kind === "use") await this.#use(probe, hasChanged);
    if (probe.kind === "scroll")
      await walk.take({
        act: { kind: "scroll", by: Math.min(SCROLL_BY, probe.scroller.room), at: probe.scroller.at },
      });

    const navigations = model.navigations.slice(known).filter(isTop);
    const entries = walk.room.behind - (probe.kind === "open" ? 0 : room.behind);
    const loaded = navigations.some(({ crossDocument, to }) => crossDocument && to);
    const fetches = navigations.some(({ requests }) => requests.some(({ script }) => !script));
    const acts = walk.steps.slice(stepCount).map(({ act }) => ({ act }));
    const variants: Probe[] = [];
    if (probe.kind === "use" && entries > 0 && !loaded && fetches && walk.tab.hold)
      variants.push({ kind: "interrupt", acts });
    if (probe.kind === "use" && entries > 1) variants.push({ kind: "jump", acts });
    const survey = await walk.survey(this.#bounds.exclude);
    this.reached = { acts, url: walk.url, survey, loaded, variants };
    // A navigation that never ends would hold up each of the steps below as long.
    if (model.pending.size > 0 && navigations.some(({ intercepted, outcome }) => intercepted && outcome === "pending"))
      return;

    const changed = probe.kind === "scroll" || (probe.kind === "use" && hasChanged());
    const written = walk.url !== url && walk.visit?.by === "script";
    const made = walk.view;
    const isThere = (): boolean => walk.url === this.reached?.url;
    if (entries > 0) await this.#backAndForth(entries, thorough && loaded ? acts : []);
    // What a link has loaded is explored from its own URL.
    if (changed && !loaded && isThere() && (thorough || entries === 0)) await this.#leaveAndReturn(survey, entries > 0);
    if (written && thorough) {
      if (isThere() && this.#shows(made)) await this.#loadAfresh(entries > 0);
      else variants.push({ kind: "afresh", acts });
    }
    // A blocker is set by a control that changes nothing else.
    else if (probe.kind === "use" && entries === 0 && !loaded) await this.#go(BACK);
  }

  async #use({ control, word }: Extract<Probe, { kind: "use" }>, hasChanged: () => boolean): Promise<void> {
    const walk = this.#walk;
    const { kind, element, value, fields = [] } = control;
    if (kind === "select") {
      if (value !== undefined) await walk.take({ act: { kind: "fill", element, value } });
    } else if (kind === "text") {
      await walk.take({ act: { kind: "type", element, text: value ?? word } });
      if (!hasChanged() && element.tag === "input") await walk.take({ act: { kind: "press", element, key: "Enter" } });
    } else {
      for (const field of fields)
        await walk.take({ act: { kind: "fill", element: field.element, value: field.value ?? word } });
      await walk.take(click(control));
    }
  }

  async #vary({ kind, acts }: Extract<Probe, { acts: unknown }>): Promise<void> {
    const walk = this.#walk;
    const { behind } = walk.room;
    for (const step of acts)
      await walk.take(step === acts.at(-1) && kind === "interrupt" ? { ...step, next: "held" } : step);
    if (kind === "afresh") return this.#loadAfresh(walk.room.behind > behind);
    await this.#go(kind === "jump" ? traverse(behind - walk.room.behind) : BACK);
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

  /** After a return from the back/forward cache, leaves in the same way again, and returns without it. */
  async #returnUncached(leaving: AuditStep[]): Promise<void> {
    const walk = this.#walk;
    if (walk.visit?.by !== "cache" || leaving.length === 0 || this.#lacks.includes("uncache")) return;
    const { behind } = walk.room;
    for (const step of [UNCACHE, ...leaving]) await walk.take(step);
    if (walk.room.behind > behind) await this.#go(BACK);
  }

  async #backAndForth(entries: number, again: AuditStep[]): Promise<void> {
    const steps = Math.min(entries, 3);
    let back = 0;
    while (back < steps && (await this.#go(BACK))) back++;
    await this.#returnUncached(again);
    while (back-- > 0) await this.#go(FORWARD);
  }

  /** A link to go on by: one of the content's, and in sight, if there is such. */
  #findExit({ controls }: Survey): Control | undefined {
    const { url } = this.#walk;
    const exits = controls.filter(
      (control) =>
        control.kind === "link" &&
        !banOn(control, this.#bounds) &&
        (pageOf(control.leadsTo) !== pageOf(url) || control.leadsTo?.split("#")[0] !== url.split("#")[0]),
    );
    const rank = ({ menu, inView }: Control): number => (inView ? 0 : 2) + (menu ? 1 : 0);
    return exits.sort((a, b) => rank(a) - rank(b))[0];
  }

  async #leaveAndReturn(survey: Survey, pushed: boolean): Promise<void> {
    const walk = this.#walk;
    const exit = this.#findExit(survey);
    const { room, view } = walk;
    const { behind } = room;
    if (!exit) return;
    await walk.take(click(exit));
    if (walk.room.behind !== behind + 1) return;
    await this.#go(BACK);
    if (this.#shows(view)) await this.#returnUncached([click(exit)]);
    if (!pushed || !this.#shows(view) || walk.room.behind !== behind || !(await this.#go(FORWARD))) return;
    if (await this.#go({ ...BACK, next: "at-once" })) await this.#go(BACK);
    if (walk.room.behind < behind) await this.#go(FORWARD);
  }

  async #loadAfresh(pushed: boolean): Promise<void> {
    const walk = this.#walk;
    const { url } = walk;
    const { view } = walk;
    await walk.take({ act: { kind: "reload" } });
    // A new tab can do worse than a reload only for want of what the old one had kept.
    const survives = this.#shows(view);
    // The app now has to draw an entry that it does not remember.
    if (pushed) await this.#go(BACK);
    if (survives && !this.#lacks.includes("fresh-tab")) await walk.take({ act: { kind: "fresh-tab", url } });
  }
}
