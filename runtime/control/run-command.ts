import type { Command, CommandResult } from "../../session/actions/commands.ts";
import type { PageWork } from "../../session/actions/page-work.ts";
import type { Action } from "../../session/events/parts.ts";
import type { EventBody } from "../../session/events/schema.ts";
import { Impossible, Refusal, asProgress, follow, type Actor, type Progress } from "./actor.ts";
import { makeMove } from "./make-move.ts";
import { PageWatch } from "./page-watch.ts";
import { repeatNavigation } from "./repeat.ts";
import { onEntry, traverseBy, traverseTo } from "./traverse.ts";
import { rebuildUndo, undoNavigation } from "./undo.ts";
import { BLOCKED, NO_SIGN_MS, judgeAttempt, type Attempt } from "./verdict.ts";
import { rebuild, writeHistory, writeState } from "./write-entry.ts";

/** How long the answer waits for the app. The navigation itself goes on. */
const PATIENCE_MS = 30_000;
const RELOADED = "The app's router ignored the change, so the page was reloaded to show it.";

/** Ends the wait for the app's answer to the latest command, since what follows is no longer that. */
let interrupt: (() => void) | undefined;

/** The part of the recorder that commands write to. */
export interface Journal {
  readonly work: PageWork;
  emit(body: EventBody): void;
  look(rest: boolean): Promise<void>;
  own<Result>(action: Action, work: () => Result): Result;
  standIn(work: () => void): void;
  noteScroll(): void;
}

function resolveTyped(text: string): string {
  if (!URL.canParse(text, location.href)) throw new Refusal(`“${text}” is not a URL.`);
  const { href, protocol } = new URL(text, location.href);
  if (!/^(https?|file):$/.test(protocol)) throw new Refusal(`Navscope does not open ${protocol} URLs.`);
  return href;
}

function begin(actor: Actor, command: Exclude<Command, { kind: "move" }>): Progress {
  const { navigation, act } = actor;
  switch (command.kind) {
    case "goTo":
      return traverseTo(actor, command.key);
    case "back":
    case "forward": {
      const delta = command.kind === "back" ? -1 : 1;
      const entry = navigation.entries()[(navigation.currentEntry?.index ?? 0) + delta];
      return entry ? traverseTo(actor, entry.key) : traverseBy(actor, delta);
    }
    case "go":
      return traverseBy(actor, command.delta);
    case "reload":
      return follow(act(() => navigation.reload()));
    case "navigate": {
      const url = resolveTyped(command.url);
      return follow(act(() => navigation.navigate(url)));
    }
    case "editState": {
      const state = command.state === undefined ? navigation.currentEntry?.getState() : rebuild(command.state);
      if (command.historyState === undefined) writeState(actor, state);
      else writeHistory(actor, "replace", { url: location.href, state, historyState: rebuild(command.historyState) });
      return asProgress(Promise.resolve());
    }
    case "rollBack":
      return undoNavigation(actor, rebuildUndo(command.undo));
    case "replay": {
      const { again, on } = command;
      const repeat = (): Progress => ("kind" in again ? begin(actor, again) : repeatNavigation(actor, again));
      return on === undefined ? repeat() : onEntry(actor, on, repeat);
    }
  }
}

/** `event` is the command's own navigate event, if it got that far. */
function explain(error: unknown, committed: boolean, event: NavigateEvent | undefined): CommandResult {
  if (error instanceof Refusal) return { ok: false, message: error.message, impossible: error instanceof Impossible };
  const { name, message = String(error) } = Object(error) as Partial<Error>;
  // A handler that rejects with no reason has said no.
  if (error === undefined) return BLOCKED;
  if (name !== "AbortError") {
    const what = !event
      ? "The browser refused"
      : committed
        ? "It went there, but the app's handler failed"
        : "The app refused it";
    return { ok: false, message: `${what}: ${message}` };
  }
  if (event?.defaultPrevented) return { ok: false, blocked: true, message: "The app cancelled it." };
  return {
    ok: false,
    message: event ? "Another navigation superseded it." : "The browser dropped it, or another frame cancelled it.",
  };
}

/**
 * Carries out a command in this frame. `answer` is called once: when the app has answered the navigation or,
 * synchronously, as the document unloads.
 */
export function runCommand(journal: Journal, command: Command, answer: (result: CommandResult) => void): void {
  if (command.kind !== "move" || !(command.move.kind === "settle" || "dry" in command.move)) interrupt?.();
  if (command.kind === "move") {
    const { move } = command;
    const asVisitor = "asVisitor" in move || move.kind === "hover" || move.kind === "double-click";
    const act = (work: () => void): void => (asVisitor ? journal.standIn(work) : journal.own("replay", work));
    if (move.kind !== "aim" && move.kind !== "scroll") return makeMove(journal.work, act, move, answer);
    const offset = scrollY;
    return makeMove(journal.work, act, move, (result) => {
      if (scrollY !== offset) journal.noteScroll();
      answer(result);
    });
  }
  const action = command.kind === "go" ? "goTo" : command.kind;
  const target = "navigation" in command ? command.navigation : undefined;
  const listening = new AbortController();
  const { signal } = listening;
  let watch: PageWatch | undefined;
  let committed = false;
  let event: NavigateEvent | undefined;
  let note: string | undefined;

  function finish(result: CommandResult): void {
    if (signal.aborted) return;
    listening.abort();
    watch?.end();
    // What has moved the tab counts in the log, whatever came of it, unless the app took it back.
    const ok = result.ok || (committed && !result.blocked);
    journal.emit({ type: "action", action, navigation: target, ok, message: result.message });
    answer(result);
  }

  async function conclude(actor: Actor, attempt: Attempt): Promise<void> {
    const verdict = await judgeAttempt(attempt);
    // Whoever asked compares the page with what its entry showed before.
    if (verdict !== "reload" && verdict.ok) await journal.look(false);
    if (signal.aborted) return;
    if (verdict !== "reload") return finish({ ...verdict, message: verdict.message ?? note });
    note = RELOADED;
    // This settles only if the app intercepts the reload, or stops it.
    await actor.act(() => actor.navigation.reload()).finished;
    finish({ ok: true, message: note });
  }

  try {
    const navigation = window.navigation as Navigation | undefined;
    if (!navigation?.currentEntry) throw new Refusal("The Navigation API is not available in this frame.");
    const from = { key: navigation.currentEntry.key, url: location.href };
    const { endsAt, routed } = command;
    const attempt: Attempt = { watch: (watch = new PageWatch(journal.work)), from, endsAt, routed, appPushed: false };
    const actor: Actor = {
      navigation,
      act: (work) => journal.own(action, work),
      onAnnounce: (announcement) => (attempt.announcement = announcement),
      until: (holds) => attempt.watch.until(holds, NO_SIGN_MS),
    };
    const giveWay = (): void => void (committed && finish({ ok: true, message: note }));
    interrupt = giveWay;

    function onNavigate(fired: NavigateEvent): void {
      const { navigationType, destination, userInitiated } = fired;
      if (event && userInitiated) giveWay();
      if (event) return void (attempt.appPushed ||= committed && navigationType === "push");
      event = fired;
      if (navigationType !== "traverse" || !destination.key || ("on" in command && command.on)) return;
      attempt.endsAt ??= [destination.url];
      if (attempt.endsAt[0] === destination.url) attempt.key = destination.key;
    }

    navigation.addEventListener("navigate", onNavigate, { signal, capture: true });
    addEventListener("pagehide", () => finish({ ok: true, unloading: true, message: note }), { signal });
    journal.work.later(() => finish({ ok: false, message: "The navigation is still pending." }), PATIENCE_MS);

    const progress = begin(actor, command);
    progress.committed.then(
      () => (committed = true),
      () => {},
    );
    progress.finished
      .then(
        (message) => void (note = message ?? undefined),
        async (error: unknown) => {
          // A turn later, so that a commit which came first has been noted.
          await new Promise<void>((resolve) => journal.work.later(resolve, 0));
          // The app has navigated in answer, and where that ends decides.
          const answered =
            (error as Partial<Error> | undefined)?.name === "AbortError" && (committed || navigation.transition);
          if (!answered) throw error;
        },
      )
      .then(() => conclude(actor, attempt))
      .catch((error: unknown) => finish(explain(error, committed, event)));
  } catch (error) {
    finish(explain(error, false, event));
  }
}
