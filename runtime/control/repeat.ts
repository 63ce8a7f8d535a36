import type { Repeat } from "../../session/actions/commands.ts";
import type { FormField } from "../../session/events/parts.ts";
import { decodeValue } from "../../session/values/decode.ts";
import { asProgress, type Actor, type Progress } from "./actor.ts";
import { findBySelector } from "./find-element.ts";
import { followEffect } from "./follow-effect.ts";
import { rebuildPlace, writeEntry, writeHistory } from "./write-entry.ts";

function findLink({ link, place }: Repeat): HTMLAnchorElement | undefined {
  if (!link || place.url === location.href) return undefined;
  const fits = (element: Element | undefined): element is HTMLAnchorElement =>
    element instanceof HTMLAnchorElement && element.href === place.url && ["", "_self"].includes(element.target);
  return [findBySelector(link.selector), ...document.links].find(fits);
}

function post(url: string, fields: FormField[]): void {
  const form = Object.assign(document.createElement("form"), { method: "post", action: url, hidden: true });
  for (const { name, value } of fields) {
    form.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
  }
  document.documentElement.append(form);
  HTMLFormElement.prototype.submit.call(form);
  // The navigation is planned in a later task, and needs the form to be connected until then.
  setTimeout(() => Element.prototype.remove.call(form), 100);
}

function renumber(state: unknown, counters: string[][], step: number): void {
  const read = (root: unknown, path: string[]): unknown =>
    path.reduce((part, key) => Reflect.get(Object(part) as object, key), root);
  for (const path of counters) {
    const now = read(history.state, path);
    if (typeof now === "number")
      Reflect.set(Object(read(state, path.slice(0, -1))) as object, path.at(-1) ?? "", now + step);
  }
}

/** Makes a push or a replace again, in the way that the app first heard of it. */
export function repeatNavigation(actor: Actor, repeat: Repeat): Progress {
  const { type, via, place, post: fields } = repeat;
  if (fields) return followEffect(actor, () => post(place.url, fields));
  const link = findLink(repeat);
  if (link) return followEffect(actor, () => link.click());

  const live = rebuildPlace(place);
  if (repeat.silent) return asProgress(Promise.resolve(writeHistory(actor, type, live)));
  renumber(live.historyState, repeat.counters, type === "push" ? 1 : 0);
  let info: unknown;
  try {
    info = decodeValue(repeat.info);
  } catch {
    // Info is a hint that often holds elements or functions. The navigation is worth making without it.
  }
  return writeEntry({ ...actor, info }, type, via, live, repeat.rendering);
}
