import { listen, undoAll } from "../builtins.ts";
import { isUsers, type Context } from "../context.ts";
import { isOwnInput } from "../own-element.ts";
import { hidePatches } from "../patch.ts";
import { recordableUrl } from "../describe/text.ts";
import { ViewTaker } from "./view-taker.ts";
import { watchListeners } from "./watch-listeners.ts";

/**
 * Records what the page shows after each arrival and each input, and so what it showed as it was left. `pressMs` is how
 * long a press may be held up for that, if it is to be longer than a person would put up with.
 */
export function watchViews(context: Context, _: unknown, pressMs?: number): () => void {
  const taker = new ViewTaker(context);
  const listeners = watchListeners(context);
  const { work } = context;
  let url: string | null = recordableUrl(location.href);

  /** These come from the browser, and so never inside a call of the app's. */
  function onPress(event: Event): void {
    const mayLeave = event.type === "pointerdown" || /^(Enter|Escape)$/.test((event as KeyboardEvent).key);
    if (isUsers(context, event) && mayLeave && !isOwnInput(event)) taker.readNow(pressMs);
  }

  context.afterNavigate = (event) => {
    if (event.navigationType === "traverse") {
      taker.readNow();
      taker.act("arrival");
    }
    listeners.onNavigate(event);
  };

  context.afterEntryChange = ({ navigationType, from }, entry) => {
    const sameEntry = navigationType !== "push" && from.key === entry.key;
    if (!sameEntry || url !== entry.url) taker.arrive(sameEntry);
    else if (navigationType === "reload") taker.act("arrival");
    url = entry.url;
    if (navigationType === "traverse") listeners.onTraversed(from);
  };

  context.look = (rest) => taker.look(rest);
  work.onAnswer = () => taker.answered();
  return undoAll([
    () => {
      taker.end();
      context.look = context.afterNavigate = context.afterEntryChange = work.onAnswer = undefined;
      work.requestsLeft = 0;
    },
    // In the extension this is a script of its own, with patches of its own.
    hidePatches(),
    listen(window, "pointerdown", onPress),
    listen(window, "keydown", onPress),
    listen(window, "pageshow", ({ persisted }: PageTransitionEvent) => {
      if (persisted) taker.arrive(false);
      taker.act(persisted ? "arrival" : "commit");
    }),
    // Roll back and Replay make a router fetch a page by this event alone, which is then no long poll.
    listen(window, "popstate", () => work.longPolls.noteAction()),
    listen(document, "visibilitychange", () => taker.answered()),
    listeners.stop,
    taker.titleSetter.watch(),
    taker.handlers.watch(context),
    taker.marks.watch(
      context,
      () => taker.act("input"),
      () => taker.scrolled(),
    ),
  ]);
}
