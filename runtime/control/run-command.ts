import type { Command, CommandResult } from "../../session/actions/commands.ts";
import type { Action } from "../../session/events/parts.ts";
import type { EventBody } from "../../session/events/schema.ts";
import { Impossible, Refusal, asProgress, follow, type Actor, type Progress } from "./actor.ts";
import { makeMove } from "./make-move.ts";
import { repeatNavigation } from "./repeat.ts";
import { onEntry, traverseBy, traverseTo } from "./traverse.ts";
import { rebuildUndo, undoNavigation } from "./undo.ts";
import { rebuild, writeHistory, writeState } from "./write-entry.ts";

/** How long the answer waits for an app's handler. The navigation itself goes on. */
const PATIENCE_MS = 10_000;

/** The part of the recorder that commands write to. */
export interface Journal {
  emit(body: EventBody): void;
  own<Result>(action: Action, work: () => Result): Result;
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
  if (name !== "AbortError") {
    const what = !event
      ? "The browser refused"
      : committed
        ? "It went there, but the app's handler failed"
        : "The app refused it";
    return { ok: false, message: `${what}: ${message}` };
  }
  if (committed) return { ok: true, message: "The app then navigated again." };
  if (event?.defaultPrevented) return { ok: false, message: "The app cancelled it." };
  return {
    ok: false,
    message: event ? "Another navigation superseded it." : "The browser dropped it, or another frame cancelled it.",
  };
}

/**
 * Carries out a command in this frame. `answer` is called once: when the navigation settles or, synchronously, as the
 * document unloads.
 */
export function runCommand(journal: Journal, command: Command, answer: (result: CommandResult) => void): void {
  if (command.kind === "move") return makeMove((work) => journal.own("replay", work), command.move, answer);
  const action = command.kind === "go" ? "goTo" : command.kind;
  const target = "navigation" in command ? command.navigation : undefined;
  const watch = new AbortController();
  const { signal } = watch;
  let committed = false;
  let event: NavigateEvent | undefined;

  function finish(result: CommandResult): void {
    if (signal.aborted) return;
    watch.abort();
    journal.emit({ type: "action", action, navigation: target, ok: result.ok || committed, message: result.message });
    answer(result);
  }

  try {
    const navigation = window.navigation as Navigation | undefined;
    if (!navigation?.currentEntry) throw new Refusal("The Navigation API is not available in this frame.");
    navigation.addEventListener("navigate", (fired) => void (event ??= fired), { signal, capture: true });
    addEventListener("pagehide", () => finish({ ok: true, unloading: true }), { signal });
    setTimeout(() => finish({ ok: committed, message: "The navigation is still pending." }), PATIENCE_MS);

    const progress = begin({ navigation, act: (work) => journal.own(action, work) }, command);
    progress.committed.then(
      () => (committed = true),
      () => {},
    );
    progress.finished.then(
      (message) => finish({ ok: true, message: message ?? undefined }),
      // A turn later, so that a commit which came first has been noted.
      (error: unknown) => setTimeout(() => finish(explain(error, committed, event))),
    );
  } catch (error) {
    finish(explain(error, false, event));
  }
}
