import type { View } from "../../../session/events/schema.ts";
import { TOP_FRAME } from "../../../session/events/top-frame.ts";
import { pageKind } from "../../../session/routes.ts";
import { resembles } from "../../../session/views/compare.ts";
import { wasLogin } from "../../../session/views/failure.ts";
import { traverse, visit, type AuditStep } from "../../../drive/step.ts";
import type { PageSurvey, Walk } from "../../walk/walk.ts";
import { findExit, findWayTo, type Known } from "./exits.ts";
import { clickOn } from "./fill-form.ts";

export const BACK = traverse(-1);
const FORWARD = traverse(1);
const RELOAD: AuditStep = { action: { kind: "reload" } };
const UNCACHE: AuditStep = { action: { kind: "uncache" } };

/** What is done after actions that have been tried once, and are made again for it. */
export type FollowUp =
  /** Back and Forward, where those were put off. */
  | "back"
  /** Back while their responses are held up, Back over all their entries, and Back past the back/forward cache. */
  | "interrupt"
  | "jump"
  | "uncached"
  /** A reload and a new tab. */
  | "afresh"
  /** Going on by a link or by the menu, and coming back. */
  | "onward"
  | "by-menu"
  /** The actions are two settings, one after the other. */
  | "pair"
  /** The actions are made once the page has an entry behind it. */
  | "entry-behind";

export interface Repeat {
  kind: FollowUp;
  actions: AuditStep[];
  /** Where they led the first time. */
  ledTo: string;
}

/** Whether Back stays in the running app. A login page does not count, since an app may rightly turn the user away from it. */
export function hasPageBehind(walk: Walk): boolean {
  const entry = walk.entryAt(-1);
  const stay = walk.model.shown.visitsOf(TOP_FRAME)?.byUrl.get(entry?.url ?? "");
  return Boolean(entry?.sameDocument) && !wasLogin(stay);
}

/** The ways in which a visitor leaves a page and comes back to it. */
export class Returns {
  readonly #walk: Walk;
  readonly #around: Known;

  constructor(walk: Walk, around: Known) {
    this.#walk = walk;
    this.#around = around;
  }

  async followUp({ kind, actions, ledTo }: Repeat): Promise<void> {
    const walk = this.#walk;
    if (kind === "entry-behind" && !(await this.#comeFromElsewhere())) return;
    const { behind } = walk.room;
    for (const step of actions)
      await walk.take(step === actions.at(-1) && kind === "interrupt" ? { ...step, next: "held" } : step);
    const entries = walk.room.behind - behind;
    switch (kind) {
      case "back":
        return void (await this.backAndForth(entries));
      case "interrupt":
        if (!(await this.go(BACK))) await walk.take({ action: { kind: "escape" } });
        return;
      case "jump":
        return void (await this.go(traverse(-entries)));
      case "uncached":
        return (await this.go(BACK)) ? this.#returnUncached(actions) : undefined;
      case "afresh":
        // A control that toggles does the opposite in a tab where it has been used.
        if (pageKind(walk.url) !== pageKind(ledTo)) await walk.take(visit(ledTo));
        return this.#loadAfresh(entries > 0);
      case "onward":
      case "by-menu":
        return this.leaveAndReturn(
          await this.#walk.survey(this.#around.safety.exclude),
          entries > 0,
          kind === "by-menu",
        );
      case "pair":
        if (entries === 0) return this.leaveAndReturn(await this.#walk.survey(this.#around.safety.exclude), false);
        return void (await this.backAndForth(entries));
      case "entry-behind":
        return void ((await this.stepAside(false)) || (await this.go(FORWARD)));
    }
  }

  /**
   * Leaves the page and comes to it again: by a link if there is one, which puts an entry behind it, or else by Back. A
   * page with no way out is come to as it first was.
   */
  async #comeFromElsewhere(): Promise<boolean> {
    const walk = this.#walk;
    const { url } = walk;
    if (hasPageBehind(walk)) return true;
    const exit = findExit(await this.#walk.survey(this.#around.safety.exclude), url, this.#around, true);
    if (!exit) {
      for (const step of this.#around.approach) await walk.take(step);
      return walk.url === url && Boolean(walk.entryAt(-1)?.sameDocument);
    }
    await walk.take(clickOn(exit));
    // The actions have been made here before, and may have set a blocker.
    if (walk.url === url) for (const step of [RELOAD, clickOn(exit)]) await walk.take(step);
    if (!walk.entryAt(-1)?.sameDocument) return false;
    const link = findWayTo(await this.#walk.survey(this.#around.safety.exclude), url, this.#around);
    await walk.take(link ? clickOn(link) : BACK);
    return walk.url === url;
  }

  /** What follows on a page that is already broken only tells of the same bug in other words. */
  #shows(earlier: View | undefined): boolean {
    const { view } = this.#walk;
    return earlier !== undefined && view !== undefined && (earlier.lines.length === 0 || resembles(view, earlier));
  }

  /** Traverses, if the walk has such an entry. */
  async go(step: AuditStep): Promise<boolean> {
    const { behind, ahead } = this.#walk.room;
    const delta = step.action.kind === "traverse" ? step.action.delta : 0;
    const possible = delta !== 0 && delta >= -behind && delta <= ahead && !this.#walk.visit?.loadError;
    if (possible) await this.#walk.take(step);
    return possible;
  }

  /** Back, where the app stays running. */
  async stepAside(returns: boolean): Promise<boolean> {
    if (!this.#walk.entryAt(-1)?.sameDocument || !(await this.go(BACK))) return false;
    if (returns) await this.go(FORWARD);
    return true;
  }

  /** After a return from the back/forward cache, leaves in the same way again, and returns without it. */
  async #returnUncached(leaving: AuditStep[]): Promise<void> {
    const walk = this.#walk;
    if (walk.visit?.by !== "cache" || this.#around.lacks.includes("uncache")) return;
    const { behind } = walk.room;
    for (const step of [UNCACHE, ...leaving]) await walk.take(step);
    if (walk.room.behind > behind) await this.go(BACK);
  }

  /** `inFrames`: the top frame does not know of some of the entries. Says whether Back was answered from the cache. */
  async backAndForth(entries: number, { inFrames = false, redirects = false, forth = true } = {}): Promise<boolean> {
    const walk = this.#walk;
    const go = (step: AuditStep): Promise<boolean> => (inFrames ? walk.take(step).then(() => true) : this.go(step));
    let back = 0;
    while (back < Math.min(entries, 3) && (await go(BACK))) {
      // A page that has sent the user on does so again only if it is loaded again.
      if (back++ === 0 && redirects) await this.#returnUncached([FORWARD]);
    }
    const cached = walk.visit?.by === "cache";
    while (forth && back-- > 0) await go(FORWARD);
    return cached;
  }

  async leaveAndReturn(survey: PageSurvey, pushed: boolean, byMenu = false): Promise<void> {
    const walk = this.#walk;
    const exit = findExit(survey, walk.url, this.#around, byMenu);
    const { room, view, url } = walk;
    const { behind } = room;
    if (!exit || !(await walk.aim(clickOn(exit))).ok) return void (pushed || (await this.stepAside(true)));
    await walk.take(clickOn(exit));
    // A page that has blocked the link may block Back in another way.
    if (walk.room.behind === behind && walk.url === url) await this.stepAside(false);
    if (walk.room.behind !== behind + 1) return;
    await this.go(BACK);
    if (this.#shows(view)) await this.#returnUncached([clickOn(exit)]);
    if (!pushed || !this.#shows(view) || walk.room.behind !== behind || !(await this.go(FORWARD))) return;
    // The second Back is to meet the first one's transition.
    await walk.tab.hurry?.(false);
    if (await this.go({ ...BACK, next: "at-once" })) await this.go(BACK);
    await walk.tab.hurry?.(true);
    if (walk.room.behind < behind) await this.go(FORWARD);
  }

  async #loadAfresh(pushed: boolean): Promise<void> {
    const walk = this.#walk;
    const { url, view } = walk;
    await walk.take(RELOAD);
    // A new tab can do worse than a reload only for lack of what the old one had kept.
    const survives = this.#shows(view);
    // The app now has to render an entry that it does not remember.
    if (pushed) await this.go(BACK);
    if (survives && !this.#around.lacks.includes("fresh-tab")) await walk.take({ action: { kind: "fresh-tab", url } });
  }
}
