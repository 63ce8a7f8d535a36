import { VALUE_SIZE } from "../../../session/limits.ts";
import { after, append, apply, listen, resolved, undoAll } from "../builtins.ts";
import { takeStack } from "../capture-stack.ts";
import { flag, originOf, type Context, type OpenNavigation } from "../context.ts";
import { describeNavigate } from "../describe/navigate-event.ts";
import { describeEntry, historyLength, readHistoryState } from "../describe/snapshot.ts";
import { describeError } from "../describe/text.ts";

const { addEventListener, removeEventListener } = EventTarget.prototype;

/** The transition begins once the navigate event's dispatch is over, a moment that nothing announces. */
export function noteTransition(context: Context, navigation: Navigation): void {
  const open = context.open[context.open.length - 1];
  if (!open || open.transitionNoted || open.event.eventPhase || !navigation.transition) return;
  open.transitionNoted = true;
  context.emit({ type: "transition", nav: open.seq, phase: "start" });
}

/** Listens to a `navigation`, native or not, and patches nothing. */
export function watchNavigation(context: Context, navigation: Navigation): () => void {
  let sameTask = false;
  let watching = true;
  const endTask = (): void => void (sameTask = false);

  function onDispose(event: Event): void {
    try {
      const { key, id } = event.target as NavigationHistoryEntry;
      if (watching) context.emit({ type: "dispose", key, id });
    } catch {
      // A fault of ours never reaches the page.
    }
  }
  // Adding the same listener twice does nothing, so entries need not be tracked.
  const watchEntry = (entry: NavigationHistoryEntry): void =>
    apply(addEventListener, entry, ["dispose", onDispose, true]);
  let entriesWatched = false;
  function watchEntries(): void {
    // In a tab that nobody inspects, the entry list that the panel is given later says what was disposed.
    const due = context.active && !entriesWatched;
    entriesWatched = context.active;
    if (!due) return;
    const entries = navigation.entries();
    for (let at = 0; at < entries.length; at++) watchEntry(entries[at] as NavigationHistoryEntry);
  }

  // Not through `listen`: the stack is cut at the function that the browser called.
  function onNavigate(fired: Event): void {
    try {
      const event = fired as NavigateEvent;
      if (!event.destination) return;
      watchEntries();
      if (event.navigationType === "traverse") context.work.traversalAskedAt = undefined;
      context.onNavigate?.(event);
      const body = describeNavigate(context, event, sameTask);
      const callerOnStack = !body.call && !body.by && !body.userInitiated && body.navigationType !== "traverse";
      // A stack costs more than all the rest. Where nobody inspects, it is kept for redirects by inline scripts.
      const wanted = callerOnStack && (context.active || document.readyState === "loading");
      const seq = context.emit(body, wanted ? takeStack(onNavigate) : body.call ? context.call?.stack : undefined);
      // A page load has no outcome event, so it would stay here for ever.
      if (context.open.length > 8) context.open = [];
      append(context.open, {
        seq,
        event,
        state: body.call === "navigation.navigate" ? body.destination.state : undefined,
      });
      if (context.active && !sameTask) void after(resolved, endTask);
      sameTask = context.active;
      context.afterNavigate?.(event);
    } catch {
      // As above.
    }
  }

  function onEntryChange(event: NavigationCurrentEntryChangeEvent): void {
    const entry = navigation.currentEntry;
    if (!entry) return;
    const { active, call } = context;
    const { navigationType } = event;
    const latest = navigationType ? context.open[context.open.length - 1] : undefined;
    // A traversal that another frame began can commit without a navigate event here.
    const open =
      latest && (latest.event.navigationType === "traverse") === (navigationType === "traverse") ? latest : undefined;
    // Only while the call is still running: later, a precommit handler may have changed the state.
    const known = call?.name === "navigation.navigate" ? open?.state : undefined;
    if (open) open.state = undefined;
    watchEntries();
    if (active) watchEntry(entry);
    if (open) noteTransition(context, navigation);
    const described = describeEntry(entry, active ? { left: VALUE_SIZE } : undefined, known);
    context.emit(
      {
        type: "currententrychange",
        nav: open?.seq,
        ...(open ? undefined : originOf(context)),
        navigationType,
        entry: described,
        index: entry.index,
        historyState: active ? readHistoryState() : undefined,
        historyLength: historyLength(),
      },
      open ? undefined : call?.stack,
    );
    if (open?.transitionNoted) context.emit({ type: "transition", nav: open.seq, phase: "commit" });
    context.afterEntryChange?.(event, described);
  }

  /** An abort is reported after the signal's own listeners ran, which may have navigated again. */
  function close(failed: boolean): OpenNavigation | undefined {
    const { open } = context;
    let at = open.length - 1;
    if (failed)
      for (let older = at - 1; older >= 0; older--)
        if (open[older]?.event.signal.aborted && !open[at]?.event.signal.aborted) at = older;
    context.open = [];
    for (let newer = at + 1; newer < open.length; newer++) append(context.open, open[newer] as OpenNavigation);
    return open[at];
  }

  apply(addEventListener, navigation, ["navigate", onNavigate, true]);
  if (context.active) watchEntries();
  return undoAll([
    () => {
      watching = false;
      apply(removeEventListener, navigation, ["navigate", onNavigate, true]);
    },
    listen(navigation, "currententrychange", onEntryChange),
    listen(navigation, "navigatesuccess", () => void context.emit({ type: "navigatesuccess", nav: close(false)?.seq })),
    listen(navigation, "navigateerror", (event: ErrorEvent) => {
      const open = close(true);
      const error = describeError(event.error);
      // Aborting a navigation during its dispatch also sets defaultPrevented. Then a new call is under way.
      const defaultPrevented = flag(open?.event.defaultPrevented && !open.event.eventPhase);
      context.emit({ type: "navigateerror", nav: open?.seq, error, defaultPrevented });
    }),
  ]);
}
