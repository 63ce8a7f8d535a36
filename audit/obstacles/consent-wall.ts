import * as v from "valibot";
import { after, pause, wait } from "../../drive/wait.ts";
import { survey } from "../../session/actions/survey.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { sendMove } from "../../drive/driver.ts";
import { pageOf } from "../../session/urls.ts";
import type { SafetyRules } from "../safety/safety-rules.ts";
import { banOn } from "../safety/harm.ts";
import { haltOf } from "../../drive/halt.ts";
import type { AuditStep } from "../../drive/step.ts";
import type { FramedControl, Walk } from "../walk/walk.ts";
import type { FirstPage } from "./first-page.ts";
import type { Stop } from "./stop.ts";

const PRESSES = 5;
const WALL_CONTROLS = 12;
/** A wall may fade out, and its frame may be slow to load. Neither shows in the log. */
const PATIENCE = { closing: 1000, loading: 4000, look: 100 };
/** These only set the order. Whether a button is the way in shows when it is pressed. */
const DECLINES = /reject|decline|deny|refus|necessary|essential|ablehnen|notwendig|rechaz|rifiut|weiger|拒否|拒绝/i;
const OPENS_MORE = /settings|manage|customi[sz]e|prefer|options|more|einstellung|param[eè]tr|configur|設定|设置/i;

/** A dialog that asks for a choice, or a frame that lies over a page and leaves nothing of it to use. */
export function isWalledIn({ view, covered, controls }: Pick<FirstPage, "view" | "covered" | "controls">): boolean {
  if (!view || view.login) return false;
  const { covers, marks = [], lines } = view;
  // An app's own fixed shell passes for a cover too, but has a menu, or more controls than a wall.
  const blocks =
    covered || (covers.length > 0 && controls.length <= WALL_CONTROLS && !controls.some(({ menu }) => menu));
  const isFramed = controls.length === 0 && lines.length > 0 && marks.some(({ kind }) => kind === "frame");
  return blocks && (isFramed || covers.some(({ consent }) => consent));
}

export const CONSENT_WALL: Stop = {
  kind: "covered",
  cause: "A dialog or a frame covers the page, and the audit found no way past it.",
  advice: "Close it in a journey and pass --after JOURNEY, or pass --storage-state FILE from a visit that did.",
};

async function poll<Result>(ms: number, look: () => Promise<Result | undefined>): Promise<Result | undefined> {
  let result: Result | undefined;
  const until = { done: async () => (result = await look()), "timed out": after(ms) };
  await wait({ name: "consent dialog", until, meanwhile: () => pause(PATIENCE.look) });
  return result;
}

/** Those of the wall itself, or else those of every frame, whatever its origin. */
async function findButtons(walk: Walk, safety: SafetyRules): Promise<FramedControl[]> {
  const isButton = (control: FramedControl, url: string): boolean => {
    const { kind, leadsTo, inView, element, posts } = control;
    const stays = !leadsTo || leadsTo.startsWith("javascript:") || pageOf(leadsTo) === pageOf(url);
    const isAllowed = !banOn({ ...control, leadsTo: undefined, setting: "" }, safety) && !(posts && !safety.allowPost);
    return (kind === "button" || (kind === "link" && stays)) && inView && isAllowed && element.role !== "tab";
  };
  const { controls } = await walk.survey(safety.exclude);
  const floating = controls.filter(({ floats }) => floats);
  const buttons = (floating.length > 0 ? floating : controls).filter((control) => isButton(control, walk.url));
  for (const { id, live, path, name, url } of buttons.length > 0 ? [] : walk.model.frames.values()) {
    if (id === TOP_FRAME || !live) continue;
    const answer = await walk.answer(sendMove(walk.tab, id, { kind: "survey", exclude: safety.exclude }));
    const parsed = v.safeParse(survey, answer.survey);
    for (const control of parsed.success ? parsed.output.controls : [])
      if (isButton(control, url)) buttons.push({ ...control, frame: { path, name } });
  }
  const rank = ({ element: { name = "" } }: FramedControl): number =>
    DECLINES.test(name) ? 0 : OPENS_MORE.test(name) ? 2 : 1;
  return buttons.sort((a, b) => rank(a) - rank(b));
}

/** Presses a wall's buttons until it has gone, one that declines first. Gives those steps, or undefined if it stays. */
export async function passWall(walk: Walk, safety: SafetyRules): Promise<AuditStep[] | undefined> {
  const steps: AuditStep[] = [];
  const pressed = new Set<string>();
  const keyOf = ({ element, frame }: FramedControl): string =>
    `${frame?.path.join()} ${element.selector} ${element.name}`;
  const findNext = async (): Promise<FramedControl | undefined> =>
    (await findButtons(walk, safety)).find((button) => !pressed.has(keyOf(button)));
  const hasGone = async (): Promise<boolean> =>
    !isWalledIn({ ...(await walk.survey(safety.exclude)), view: walk.view });

  while (steps.length < PRESSES) {
    const button = await poll(steps.length === 0 && walk.model.frames.size > 1 ? PATIENCE.loading : 0, findNext);
    if (!button) return undefined;
    pressed.add(keyOf(button));
    const step: AuditStep = {
      action: { kind: "click", element: button.element },
      ...(button.frame && { frame: button.frame }),
    };
    steps.push(step);
    // It may report the choice by a POST, which is refused, and close all the same.
    const halt = await haltOf(walk.take(step));
    if (halt && halt.reason !== "refused" && halt.reason !== "unreachable") throw halt;
    if (await poll(PATIENCE.closing, hasGone)) return steps;
  }
  return undefined;
}
