import type { Repeat } from "../../session/actions/commands.ts";
import type { FormField } from "../../session/events/parts.ts";
import { decodeValue } from "../../session/values/decode.ts";
import { Refusal, asProgress, type Actor, type Progress } from "./actor.ts";
import { findBySelector } from "./find-element.ts";
import { rebuildPlace, writeEntry, writeHistory } from "./write-entry.ts";

/** A router may load data before it navigates. */
const ROUTER_MS = 8000;

function findLink({ link, place }: Repeat): HTMLAnchorElement | undefined {
  if (!link || place.url === location.href) return undefined;
  const fits = (element: Element | undefined): element is HTMLAnchorElement =>
    element instanceof HTMLAnchorElement && element.href === place.url && ["", "_self"].includes(element.target);
  return [findBySelector(link.selector), ...document.links].find(fits);
}

/** Does something to the page, and follows the navigation that comes of it. */
function followEffect({ navigation, act }: Actor, work: () => void): Progress {
  const watch = new AbortController();
  const { signal } = watch;
  const from = navigation.currentEntry?.key;
  const fromUrl = location.href;
  const done = new Promise<void>((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new Refusal("The app did not navigate: it may have cancelled or blocked it.")),
      ROUTER_MS,
    );
    const moved = (): boolean => navigation.currentEntry?.key !== from || location.href !== fromUrl;
    let plainWrite = false;
    const onNavigate = (event: NavigateEvent): void => {
      plainWrite = event.destination.sameDocument && !event.sourceElement;
      if (!plainWrite) clearTimeout(timer);
    };
    // A router's own writes on the way, and their aborts, are not the outcome.
    navigation.addEventListener("navigate", onNavigate, { signal });
    navigation.addEventListener("navigatesuccess", () => (moved() || !plainWrite) && resolve(), { signal });
    navigation.addEventListener("navigateerror", (event) => plainWrite || reject(event.error), { signal });
    act(work);
  });
  return asProgress(done.finally(() => watch.abort()));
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

function renumber(state: unknown, counters: string[], step: number): void {
  for (const key of counters) {
    const now: unknown = Reflect.get(Object(history.state) as object, key);
    if (typeof now === "number") Reflect.set(Object(state) as object, key, now + step);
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
  return writeEntry({ ...actor, info }, type, via, live);
}
