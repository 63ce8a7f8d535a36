import type { Survey } from "../../../session/actions/survey.ts";
import type { View } from "../../../session/events/schema.ts";
import { TOP_FRAME } from "../../../session/events/top-frame.ts";
import { pageKind } from "../../../session/routes.ts";
import { parseStack } from "../../../session/stacks/parse.ts";
import { linesOnlyIn, readAlike } from "../../../session/views/compare.ts";
import { haltOf } from "../../../drive/halt.ts";
import { isSameView } from "../../../drive/settle-time.ts";
import { bare, type AuditStep } from "../../../drive/step.ts";
import type { FramedControl, PageSurvey, Walk } from "../../walk/walk.ts";
import { banOn } from "../../safety/harm.ts";
import { arriveFromSearch } from "./from-search.ts";
import { findSetting, type Setting } from "./settings.ts";
import type { Known } from "./exits.ts";
import { clickOn, FormFiller, withoutRefusedValues } from "./fill-form.ts";
import type { CodeRun } from "../site/known-code.ts";
import { BACK, hasPageBehind, Returns, type Repeat } from "./returns.ts";

/** Pixels. */
export const SCROLL_BY = 1600;

/** One thing to try on a page. */
export type Probe =
  | { kind: "open" }
  | { kind: "use"; control: FramedControl; word: string }
  | { kind: "scroll"; scroller: NonNullable<Survey["scroller"]> }
  /** Sets several controls that hold state, then leaves and comes back once. */
  | { kind: "set"; settings: Setting[]; word: string }
  | { kind: "from-search"; url: string }
  | Repeat;

/** What a probe's own actions led to. */
export interface Reached {
  actions: AuditStep[];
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
  /** The file of that script. A site may have several routers. */
  writer?: string;
  /** `popup`: a menu or a list has opened, or a dialog has closed. `cover`: a dialog has. `content`: the page itself is different. */
  change: "none" | "popup" | "cover" | "content";
  /** Back would have left the app, or led to its login page. */
  hasNothingBehind: boolean;
  code?: CodeRun;
  /** Back and Forward were left for a later task. */
  isBackPutOff?: boolean;
}

/** The step with which a probe begins, where it needs an element. */
export function firstStepOf(probe: Probe): AuditStep | undefined {
  if ("actions" in probe) return probe.actions[0];
  return probe.kind === "use" ? clickOn(probe.control) : undefined;
}

const nameOf = (view: View | undefined): string => `${view?.title}\n${view?.headings[0]}`;

export interface Surroundings extends Known {
  /** Its like has done the same several times, so steps that seldom show anything are left out. */
  routine: boolean;
  /** Whether Back from the page that it leads to can wait, given the code that rendered that page. */
  isPassing(code: string[] | undefined): boolean;
  /** The code that its actions run is to be noted. */
  notesCode: boolean;
  /** Is waited for while the page that the actions led to is showing. */
  onArrival(url: string): Promise<void>;
}

/** Makes a probe's actions, and then does what visitors do after them. It judges nothing. */
export class Prober {
  reached: Reached | undefined;
  readonly #walk: Walk;
  readonly #around: Surroundings;
  readonly #returns: Returns;

  constructor(walk: Walk, around: Surroundings) {
    this.#walk = walk;
    this.#around = around;
    this.#returns = new Returns(walk, around);
  }

  /** `open` makes the action of a probe of that kind. */
  async run(probe: Probe, open: () => Promise<void>): Promise<void> {
    if ("actions" in probe) return this.#returns.followUp(probe);
    if (probe.kind === "from-search") return arriveFromSearch(this.#walk, probe.url, this.#around.safety);
    const walk = this.#walk;
    const { url, view, room, model } = walk;
    const [stepCount, known] = [walk.steps.length, model.navigations.length];
    const hasNothingBehind = !hasPageBehind(walk);
    const before = probe.kind === "use" ? await this.#newCode() : undefined;
    const halt = await haltOf(
      probe.kind === "open" ? open() : probe.kind === "set" ? this.#setAll(probe) : this.#perform(probe),
    );
    // What a refused request has left showing is still worth exploring.
    if (halt && (halt.reason !== "refused" || walk.url === url || probe.kind === "open")) throw halt;

    const made = model.navigations.slice(known);
    const own = made.filter(({ frame }) => frame === TOP_FRAME);
    const loaded = own.some(({ crossDocument, to }) => crossDocument && to);
    const inFrames = made.filter(({ frame, type, from, to }) => frame !== TOP_FRAME && type === "push" && from && to);
    const opening = probe.kind === "open" && stepCount > 0 ? 1 : 0;
    const entries = Math.max(0, walk.room.behind - room.behind - opening);
    const code = before && { before, during: loaded ? undefined : await this.#newCode() };
    const [survey] = await Promise.all([this.#survey(), this.#around.onArrival(walk.url)]);
    const reached: Reached = (this.reached = {
      actions: probe.kind === "open" ? [] : withoutRefusedValues(walk.steps.slice(stepCount)).map(bare),
      url: walk.url,
      survey,
      names: [nameOf(view), nameOf(walk.view)],
      entries: entries + (probe.kind === "use" && probe.control.frame ? inFrames.length : 0),
      loaded,
      cached: false,
      written: walk.url !== url && walk.visit?.by === "script",
      writer: parseStack(walk.visit?.arrival?.cause.stack)[0]?.url.match(/[^/]+\.m?js\b/)?.[0],
      fetches: own.some(({ requests }) => requests.some(({ script }) => !script)),
      change: this.#changeSince(probe, url, view, survey),
      hasNothingBehind,
      code,
    });
    if (halt) throw halt;
    // A navigation that never ends would hold up each of the steps below as long.
    if (model.pending.size > 0 && own.some(({ intercepted, outcome }) => intercepted && outcome === "pending")) return;

    // Back over entries that scrolling has made scrolls too, and would hide that bug behind one that follows from it.
    if (probe.kind === "scroll" && entries > 1) return;
    if (probe.kind === "set" && !loaded && pageKind(url) === pageKind(reached.url)) {
      if (entries === 0) return this.#returns.leaveAndReturn(survey, false);
      if (entries === 1) await this.#returns.leaveAndReturn(survey, false);
    }
    if (reached.entries > 0) {
      const { routine } = this.#around;
      const stays = pageKind(url) === pageKind(reached.url);
      const isPlain = !stays && reached.entries === 1 && reached.change === "content";
      reached.isBackPutOff = isPlain && this.#around.isPassing(code?.during);
      if (reached.isBackPutOff) return;
      const redirects = entries > 1 || probe.kind === "open";
      reached.cached = await this.#returns.backAndForth(reached.entries, {
        inFrames: reached.entries > entries,
        redirects,
        forth: !(routine && stays),
      });
      // A dialog is to be closed after the click that opens it, and not after Forward.
      if (reached.change === "cover" && walk.url === reached.url) await this.#returns.go(BACK);
      return;
    }
    if (loaded) return;
    if (reached.change === "content") await this.#returns.leaveAndReturn(survey, false);
    // A dialog may stay, and a blocker is set by a control that changes nothing else.
    const control = probe.kind === "use" ? probe.control : undefined;
    const mayBlock = control && !control.guessed && !control.menu && (control.field || !this.#around.routine);
    if (reached.change === "cover" || (mayBlock && reached.change === "none")) await this.#returns.stepAside(false);
  }

  async #newCode(): Promise<string[] | undefined> {
    const walk = this.#walk;
    return this.#around.notesCode && walk.tab.newCode ? walk.answer(walk.tab.newCode()) : undefined;
  }

  #survey(): Promise<PageSurvey> {
    return this.#walk.survey(this.#around.safety.exclude);
  }

  #changeSince(probe: Probe, url: string, before: View | undefined, { controls }: PageSurvey): Reached["change"] {
    const { view } = this.#walk;
    if (probe.kind !== "use" || !view || !before) return "content";
    const { kind, menu, field } = probe.control;
    if (view.covers.length > before.covers.length) return "cover";
    if (view.covers.length < before.covers.length && pageKind(this.#walk.url) === pageKind(url)) return "popup";
    if (this.#walk.url !== url) return "content";
    if (kind === "text" ? readAlike(view, before) : isSameView(view, before)) return "none";
    const added = linesOnlyIn(view, before);
    const isInPopup = ({ floats, element }: FramedControl): boolean => floats && added.includes(element.name ?? "");
    const onlyOpens = controls.some(isInPopup) && linesOnlyIn(before, view).length === 0;
    const opens = kind === "hover" || menu || (kind !== "text" && (field?.opens || onlyOpens));
    return opens ? "popup" : "content";
  }

  /** Each is looked for anew, since the one before may have rendered the page again. */
  async #setAll({ settings, word }: Extract<Probe, { kind: "set" }>): Promise<void> {
    const walk = this.#walk;
    const route = pageKind(walk.url);
    if (walk.view?.covers.length) await walk.take({ action: { kind: "escape" } });
    for (const setting of settings) {
      const control = findSetting(await this.#survey(), setting, this.#around.safety);
      if (!control || pageKind(walk.url) !== route || !(await walk.aim(clickOn(control))).ok) continue;
      await this.#perform({ kind: "use", control, word });
      if (!control.field?.opens) continue;
      const options = (await this.#survey()).controls.filter(
        (one) => one.floats && !one.current && !one.field && !banOn(one, this.#around.safety),
      );
      // The first is often "All".
      const option = options[1] ?? options[0];
      await walk.take(option ? clickOn(option) : { action: { kind: "escape" } });
    }
  }

  async #perform(probe: Extract<Probe, { kind: "use" | "scroll" }>): Promise<void> {
    const walk = this.#walk;
    if (probe.kind === "scroll")
      return walk.take({
        action: { kind: "scroll", by: Math.min(SCROLL_BY, probe.scroller.room), at: probe.scroller.at },
      });
    const { control, word } = probe;
    const { kind, element, frame, value, sends } = control;
    const take = (action: AuditStep["action"]): Promise<void> => walk.take({ action, ...(frame && { frame }) });
    if (sends !== undefined) return new FormFiller(walk, this.#around.safety, control, word).send();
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
}
