import { PENDING_MS } from "../../../session/limits.ts";
import { urlKind } from "../../../session/routes.ts";
import { traverse, visit, type AuditStep } from "../../../drive/step.ts";
import { after, pause, wait } from "../../../drive/wait.ts";
import type { Walk } from "../../walk/walk.ts";
import { actionsWithin, pageOfState, type PageState } from "../site/page-state.ts";

/** A page that is more pages away than this is opened by its URL. */
const FARTHEST = 3;
/** An entry this near is gone back or forward to. */
const NEAR = [-1, 1, -2, -3];
const LOOK_MS = 100;
const ESCAPE: AuditStep = { action: { kind: "escape" } };

/** A page may write the part that is in sight into its URL. */
const isShowing = (url: string, wanted: string): boolean => url === wanted || url.replace(/#(?!!?\/).*/, "") === wanted;

/** Another page's menu, or another branch of a tree, may have a link of the same name. */
const isNamesake = (found: string | undefined, wanted: string | undefined): boolean =>
  Boolean(found && wanted && urlKind(found) !== urlKind(wanted));

/** What is to be done at a place. Without a step, it is the page itself that is wanted. */
export interface Errand {
  place: PageState;
  step?: AuditStep;
  /** The step is on a menu. */
  menu: boolean;
}

/** Brings a warm tab to where a step can be taken, as a visitor would: by Escape, Back, a menu or a link. */
export class Traveller {
  /** Whether it has had to load a page. */
  loaded = false;
  readonly #walk: Walk;

  constructor(walk: Walk) {
    this.#walk = walk;
  }

  async reach(errand: Errand, pagesLeft = FARTHEST): Promise<boolean> {
    if (await this.#isAt(errand)) return true;
    const { place, step } = errand;
    const [way] = place.actions;
    // What it is in may open with the step before, as a drawer does whose submenu is as it was left.
    if (place.by === "within" && place.menu && place.from && way && step) {
      if (!(await this.reach({ place: place.from, step: way, menu: true }, pagesLeft))) return false;
      if (await this.#isAt(errand)) return true;
    }
    return (await this.#enter(place, pagesLeft)) && this.#isAt(errand, "walked");
  }

  /** By its page's URL, whatever the tab has done. */
  async load(errand: Errand): Promise<boolean> {
    await this.#open(pageOfState(errand.place).url);
    return this.follow(actionsWithin(errand.place), errand);
  }

  async follow(way: AuditStep[], errand: Errand): Promise<boolean> {
    for (const step of way) await this.#walk.take(step);
    return this.#isAt(errand, "loaded");
  }

  /** `arrived`: its way has just been taken, so another URL is the app's doing. After a load, so is a link's. */
  async #isAt({ place, step, menu }: Errand, arrived?: "walked" | "loaded"): Promise<boolean> {
    const walk = this.#walk;
    if (walk.steps.length === 0 || !(menu || arrived || isShowing(walk.url, place.url))) return false;
    if (!step) return true;
    let aimed = await walk.aim(step);
    if (!aimed.ok && arrived) await this.#waitWhileBlank();
    if (!aimed.ok && arrived) aimed = await walk.settle().then(() => walk.aim(step));
    if (aimed.blocked) aimed = await walk.take(ESCAPE).then(() => walk.aim(step));
    const wanted = "element" in step.action ? step.action.element.href : undefined;
    return aimed.ok && (arrived === "loaded" || !isNamesake(aimed.element?.href, wanted));
  }

  /** An app may take seconds to render, with no sign of loading. */
  async #waitWhileBlank(): Promise<void> {
    const walk = this.#walk;
    const hasRendered = (): boolean => !walk.view || walk.view.lines.length + walk.view.fields.length > 0;
    if (hasRendered()) return;
    const until = { "the page rendered": hasRendered, "it stays blank": after(PENDING_MS) };
    await wait({ name: "blank page", until, meanwhile: () => walk.answer(pause(LOOK_MS)) });
  }

  async #enter(place: PageState, pagesLeft: number): Promise<boolean> {
    const walk = this.#walk;
    const { url, from, actions, menu, by } = place;
    const isElsewhere = walk.steps.length > 0 && walk.url !== url;
    const near = isElsewhere && by !== "within" ? NEAR.find((delta) => walk.entryAt(delta)?.url === url) : undefined;
    if (near !== undefined) {
      await walk.take(traverse(near));
      if (walk.url === url) return true;
    }
    if (by !== "within" && walk.url === url && (await this.#leaveAndReturn())) return true;
    const onFoot = by === "within" || (by === "script" && pagesLeft > 0 && isElsewhere);
    if (!from || !onFoot) return this.#open(url);
    const errand = { place: from, step: actions[0], menu };
    if (!(await this.reach(errand, by === "within" ? pagesLeft : pagesLeft - 1))) return false;
    for (const step of actions) await walk.take(step === actions[0] ? { ...step, needs: actionsWithin(from) } : step);
    return true;
  }

  /** Has the app render a page anew that earlier actions have changed, which costs less than to start it again. */
  async #leaveAndReturn(): Promise<boolean> {
    const walk = this.#walk;
    const { url } = walk;
    if (!walk.entryAt(-1)?.sameDocument) return false;
    await walk.take(traverse(-1));
    if (walk.room.ahead > 0) await walk.take(traverse(1));
    return walk.url === url;
  }

  async #open(url: string): Promise<true> {
    const walk = this.#walk;
    const inDocument = walk.steps.length > 0 && url.includes("#") && url.split("#")[0] === walk.url.split("#")[0];
    this.loaded = true;
    if (!inDocument || walk.url !== url) await walk.take(visit(url));
    // A visit to a fragment of the page that is showing loads nothing.
    if (inDocument) await walk.take({ action: { kind: "reload" } });
    return true;
  }
}
