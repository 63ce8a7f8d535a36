import { aimOf, carryOut, judgeArrival } from "../../drive/actions/carry-out.ts";
import type { Command, CommandResult, Connection } from "../../session/actions/commands.ts";
import { planRepeat } from "../../session/actions/plan-repeat.ts";
import { rollbackTargets } from "../../session/actions/plan-rollback.ts";
import { rollBack } from "../../drive/actions/roll-back.ts";
import type { Navigation } from "../../session/history.ts";
import { pathOf } from "../../session/urls.ts";
import type { Notice, PendingAction, Store } from "./store.ts";

/** Runs an action on the page and reports how it went, unless a later one has spoken since. */
async function report(
  store: Store,
  pending: PendingAction,
  action: (connection: Connection) => Promise<CommandResult>,
): Promise<boolean> {
  const {
    shell: { connection },
    actionSignal,
  } = store;
  const { title } = pending;
  if (!connection) return false;
  const busy: Notice = (store.notice.value = { tone: "busy", text: `${title}…` });
  store.moment.value = undefined;
  store.pending.value = pending;
  const { ok, message = "" } = await action(connection);
  if (actionSignal.aborted) return ok;
  if (store.pending.value?.title === title) store.pending.value = undefined;
  if (store.notice.value === busy)
    store.notice.value = {
      tone: ok ? "done" : "failed",
      text: `${title}${ok ? ": done." : " failed."} ${message}`.trim(),
    };
  return ok;
}

export function send(store: Store, title: string, frame: string, command: Command): Promise<boolean> {
  const { present } = store.recording;
  const { endsAt } = aimOf(present, frame, command);
  return report(store, { title, endsAt }, (connection) => carryOut(connection, present, frame, command));
}

async function undo(
  store: Store,
  connection: Connection,
  pending: PendingAction,
  targets: Navigation[],
): Promise<CommandResult> {
  const { model, present } = store.recording;
  const result = await rollBack(connection, model, targets, {
    signal: store.actionSignal,
    onStep: ({ command, caveat }) => (store.pending.value = { ...pending, endsAt: command.endsAt, note: caveat }),
  });
  // A redirect is a part of the navigation that it answered, and so is not undone.
  const downTo = model.navigation(pending.downTo ?? "");
  const url = downTo && present.frames.get(downTo.frame)?.url;
  const isElsewhere = result.ok && url !== undefined && url !== downTo?.url;
  return isElsewhere
    ? { ...result, message: `The app had gone on to ${pathOf(url)}. ${result.message ?? ""}` }
    : result;
}

/** Finishes an action that has loaded this document, which a panel inside the page does not outlive. */
export function resumeAction(store: Store, pending: PendingAction): Promise<boolean> {
  return report(store, pending, async (connection) => {
    const landed = await judgeArrival(connection, store.recording.present, pending.endsAt ?? []);
    const { model } = store.recording;
    const downTo = pending.downTo === undefined ? undefined : model.navigation(pending.downTo);
    if (pending.downTo && !downTo) return { ok: false, message: "The log no longer has that navigation." };
    const targets = landed.ok && downTo ? rollbackTargets(model, downTo) : [];
    if (targets.length > 0) return undo(store, connection, pending, targets);
    return { ...landed, message: [landed.message, pending.note].filter(Boolean).join(" ") };
  });
}

const rollbacks = new WeakMap<Store, Promise<unknown>>();

/** Undoes the latest navigation, or all that came after `downTo`. A second press waits for the first. */
export function rollBackTo(store: Store, downTo?: Navigation): void {
  const run = async (): Promise<boolean> => {
    store.notice.value = { tone: "busy", text: "Roll back…" };
    // The latest navigation may not have reached the log yet.
    const frames = Array.from(store.recording.present.frames.values()).filter(({ live }) => live);
    await store.shell.connection?.flush?.(frames.map(({ id }) => id));
    const { model } = store.recording;
    const targets = rollbackTargets(model, downTo, store.frame.value);
    const [first] = targets;
    const title = downTo
      ? `Roll back to ${pathOf(downTo.url)}`
      : first
        ? `Roll back of the ${first.type} to ${pathOf(first.url)}`
        : "Roll back";
    const pending = { title, downTo: downTo?.id };
    return report(store, pending, (connection) => undo(store, connection, pending, targets));
  };
  rollbacks.set(store, (rollbacks.get(store) ?? Promise.resolve()).then(run));
}

export function replay(store: Store, navigation: Navigation): void {
  const title = `Replay ${pathOf(navigation.url)}`;
  const plan = planRepeat(navigation, true);
  if ("impossible" in plan) {
    store.notice.value = { tone: "failed", text: `${title} failed. ${plan.impossible}` };
    return;
  }
  const run = (): void => void send(store, title, plan.frame, plan.command);
  if (!navigation.navigate?.formData) return run();
  store.notice.value = { tone: "busy", text: `${title} will send its POST again.`, confirm: { label: "Send it", run } };
}

/** DevTools panels are denied the async clipboard. */
export function copy(store: Store, what: string, text: string): void {
  const write = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", write);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", write);
  store.notice.value = copied
    ? { tone: "done", text: `Copied ${what}.` }
    : { tone: "failed", text: "The browser refused to copy." };
}
