import type { Control } from "../../session/actions/survey.ts";
import type { View } from "../../session/events/schema.ts";
import type { SafetyRules } from "../safety/safety-rules.ts";
import { banOn } from "../safety/harm.ts";
import type { Refusal } from "../safety/refusal.ts";
import type { Failure } from "../walk/host.ts";
import type { Walk } from "../walk/walk.ts";

/** What is known of a start once it has loaded, or has failed to. */
export interface FirstPage {
  /** The URL that was asked for, and the one that the tab is on. */
  asked: string;
  url: string;
  origin: string;
  view: View | undefined;
  /** What the browser said, if it loaded nothing. */
  loadError: string | undefined;
  /** In the order of the document. `usable` are those within the safety rules. */
  controls: Control[];
  usable: Control[];
  covered: boolean;
  /** Its text and that of its frames, less the names of its controls. */
  lines: string[];
  /** It rendered something after one of its requests had failed, and so is likely to have waited for that. */
  redrew: boolean;
  refusals: readonly Refusal[];
  failures: readonly Failure[];
}

/** How much a tab had of each before a start was opened. */
export type Marks = Record<"events" | "refusals" | "failures", number>;

export const marksOf = ({ model, tab }: Walk): Marks => ({
  events: model.events.length,
  refusals: tab.refusals.length,
  failures: tab.failures.length,
});

const linesOf = (view: View | undefined): string[] => (view ? [...view.lines, ...view.live] : []);

export async function readFirstPage(
  walk: Walk,
  asked: string,
  safety: SafetyRules,
  since: Marks,
  haltedBy?: string,
): Promise<FirstPage> {
  const loadError = walk.visit?.loadError?.reason ?? haltedBy;
  const { controls, covered } = loadError ? { controls: [], covered: false } : await walk.survey(safety.exclude);
  const { model, tab, view, url } = walk;
  const names = new Set(controls.map(({ element }) => element.name));
  const views = Array.from(model.frames.values(), ({ id, live }) =>
    live ? model.shown.visitsOf(id)?.current?.view : undefined,
  );
  const failed = model.events.slice(since.events).find((event) => event.type === "request" && !event.status);
  return {
    asked,
    url,
    origin: safety.origin,
    view: loadError ? undefined : view,
    loadError,
    controls,
    usable: controls.filter((control) => !banOn(control, safety)),
    covered,
    lines: views.flatMap(linesOf).filter((line) => !names.has(line)),
    redrew: failed !== undefined && (view?.changedAt ?? 0) >= failed.time,
    refusals: tab.refusals.slice(since.refusals),
    failures: tab.failures.slice(since.failures),
  };
}

/** Whether it has no more than this to show, beside its menus. */
export const showsAtMost = (page: FirstPage, controls: number, lines: number): boolean =>
  page.controls.filter(({ menu }) => !menu).length <= controls && page.lines.length <= lines;

export const isBlank = ({ controls, lines, view }: FirstPage): boolean =>
  controls.length === 0 && lines.length === 0 && !view?.fields.length;

/** It shows nothing yet, or only that it is loading. */
export const isPending = (page: FirstPage): boolean =>
  isBlank(page) || (page.controls.length === 0 && page.view?.waits !== undefined);
