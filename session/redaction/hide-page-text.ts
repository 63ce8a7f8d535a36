import { Diagnoser } from "../findings/diagnoser.ts";
import type { SessionEvent, View } from "../events/schema.ts";
import type { SessionFile } from "../file-format.ts";
import { Model } from "../model/model.ts";
import { KnownStacks } from "../stacks/known-stacks.ts";

/** It is a number given in turn, and so says only which lines are the same. No guess can be checked against it. */
const standIn = (number: number): string => `__text_${number}__`;

export const isHiddenText = (text: string): boolean => /^__text_\d+__$/.test(text);

/** Hides the text of a file's views, but for titles, headings, what its findings quote and the names of what was clicked. */
export function hidePageText(file: SessionFile): SessionFile {
  const views = file.events.filter((event) => event.type === "view");
  if (views.length === 0) return file;
  const kept = new Diagnoser(new Model(file.events), { resolveStack: new KnownStacks(file).resolve }).quotes;
  for (const { title, headings } of views) for (const text of [title, ...headings]) kept.add(text);
  // The file has these anyway, and rules look for them on the page.
  for (const event of file.events) if (event.type === "click") kept.add(event.element.name ?? "");
  const standIns = new Map<string, string>();

  function hide(text: string): string {
    if (text === "" || kept.has(text)) return text;
    if (!standIns.has(text)) standIns.set(text, standIn(standIns.size + 1));
    return standIns.get(text) ?? "";
  }

  const hideView = (view: View): View => ({
    ...view,
    lines: view.lines.map(hide),
    live: view.live.map(hide),
    fields: view.fields.map(({ place, label, value, ...field }) => ({
      place: hide(place),
      label: hide(label),
      ...(value !== undefined && { value: field.kind === "toggle" ? value : hide(value) }),
      ...field,
    })),
    covers: view.covers.map((cover) => ({ ...cover, label: hide(cover.label), selector: hide(cover.selector) })),
    panes: view.panes.map((pane) => ({ ...pane, place: hide(pane.place) })),
    ...(view.marks && { marks: view.marks.map((mark) => ({ ...mark, name: hide(mark.name) })) }),
    ...(view.lists && { lists: view.lists.map((list) => ({ ...list, place: hide(list.place) })) }),
    ...(view.focus && { focus: view.focus.replace(/[#.].*/, (name) => `#${hide(name)}`) }),
    ...(view.announced && { announced: view.announced.map(hide) }),
    ...(view.waits !== undefined && { waits: hide(view.waits) }),
  });
  return {
    ...file,
    events: file.events.map((event): SessionEvent => (event.type === "view" ? hideView(event) : event)),
  };
}
