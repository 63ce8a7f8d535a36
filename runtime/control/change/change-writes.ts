import type { PageChange } from "../../../session/actions/page-change.ts";
import { apply, undoAll } from "../../recorder/builtins.ts";
import { patch, type AnyFunction } from "../../recorder/patch.ts";

type Kind = Exclude<PageChange["kind"], "withhold">;

/** Whether the call that is under way, for this URL, is one to change. */
export type Picker = (name: string | undefined, url: string) => boolean;

const urlIn = (value: unknown): string =>
  typeof value === "string" || value instanceof URL ? String(value) : location.href;

const over = (kept: unknown, added: unknown): object => ({ ...(Object(kept) as object), ...(Object(added) as object) });

function changeHistory(kind: Kind, isPicked: Picker): () => void {
  const { prototype } = History;
  const { pushState, replaceState } = prototype;
  const instead: Record<Kind, (args: unknown[]) => unknown> = {
    replace: (args) => apply(replaceState, history, args),
    push: (args) => apply(pushState, history, args),
    merge: ([state, ...rest]) => apply(replaceState, history, [over(history.state, state), ...rest]),
    "go-back": () => history.back(),
    drop() {},
  };
  return undoAll(
    ["pushState", "replaceState"].map((name) =>
      patch(prototype, name, {
        apply: (target: AnyFunction, self: unknown, args: unknown[]) =>
          isPicked(`history.${name}`, urlIn(args[2])) ? instead[kind](args) : apply(target, self, args),
      }),
    ),
  );
}

function changeNavigate(kind: Kind, isPicked: Picker): () => void {
  return patch(Reflect.getPrototypeOf(navigation) ?? undefined, "navigate", {
    apply(target: AnyFunction, self: unknown, args: unknown[]) {
      if (!isPicked("navigation.navigate", urlIn(args[0]))) return apply(target, self, args);
      if (kind === "go-back") return navigation.back();
      const stays = Promise.resolve(navigation.currentEntry);
      if (kind === "drop") return { committed: stays, finished: stays };
      return apply(target, self, [args[0], over(args[1], { history: kind === "push" ? "push" : "replace" })]);
    },
  });
}

/** Nothing of `location` can be wrapped, and a link calls nothing. So their navigation is cancelled, unheard by the app. */
function changeOthers(kind: Kind, isPicked: Picker): () => void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  const own = kind === "push" || kind === "merge" ? "replace" : kind === "drop" ? undefined : "push";
  let cancelled: NavigateEvent | undefined;

  function onNavigate(event: NavigateEvent): void {
    const { navigationType, destination, cancelable, formData } = event;
    const isWrite = own ? navigationType === own : navigationType === "push" || navigationType === "replace";
    if (!isWrite || !cancelable || formData || !isPicked(undefined, destination.url)) return;
    event.stopImmediatePropagation();
    event.preventDefault();
    cancelled = event;
    if (kind === "replace") location.replace(destination.url);
    else if (kind === "push") navigation.navigate(destination.url, { history: "push" });
    else if (kind === "go-back") history.back();
  }

  function onError(event: Event): void {
    if (cancelled?.signal.aborted) event.stopImmediatePropagation();
    cancelled = undefined;
  }

  navigation.addEventListener("navigate", onNavigate, options);
  navigation.addEventListener("navigateerror", onError, options);
  return () => listening.abort();
}

/** Makes the blamed writes to history in another way, or not at all. Returns the way to stop. */
export function changeWrites(kind: Kind, isBlamed: Picker, onMade: () => void): () => void {
  const isPicked: Picker = (name, url) => isBlamed(name, url) && (onMade(), true);
  return undoAll([changeHistory, changeNavigate, changeOthers].map((change) => change(kind, isPicked)));
}
