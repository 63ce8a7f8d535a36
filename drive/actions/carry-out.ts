import { opensDocument } from "../../session/events/opens-document.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { parseUrl, pathOf } from "../../session/urls.ts";
import { currentEntry } from "../../session/model/frames.ts";
import type { Model } from "../../session/model/model.ts";
import { routersOf } from "../../session/routers/state.ts";
import type { Aim, Command, CommandResult, Connection } from "../../session/actions/commands.ts";
import { checkRendered } from "./check-rendered.ts";
import { judgeLanding } from "../../session/actions/landing.ts";

const ARRIVAL_TIMEOUT_MS = 15_000;
/** Page loads in a row that one action is followed through. */
const LOADS = 5;

export function aimOf(model: Model, frameId: string, command: Command): Aim {
  const frame = model.frames.get(frameId);
  const routed = routersOf(currentEntry(frame)).length > 0;
  const step = command.kind === "replay" && "kind" in command.again ? command.again : command;
  const url = step.kind === "goTo" ? frame?.entries.find(({ key }) => key === step.key)?.url : undefined;
  const typed =
    step.kind === "navigate" && /^([/?#]|https?:)/.test(step.url) ? parseUrl(step.url, frame?.url)?.href : undefined;
  const target = url ?? typed;
  return { routed, endsAt: command.endsAt ?? (target ? [target] : undefined) };
}

const settling = (): Command => ({
  kind: "move",
  move: { kind: "settle", ms: 100, patience: 10_000, since: Date.now() },
});

/** Firefox may restore a page at the URL that it was left at, though the traversal is to another of its entries. */
function findWrongRestore(model: Model, frameId: string): CommandResult | undefined {
  const frame = model.frames.get(frameId);
  const wanted = currentEntry(frame)?.url;
  if (!frame || !wanted || wanted === frame.url || model.shown.visitsOf(frameId)?.current?.by !== "cache")
    return undefined;
  return {
    ok: false,
    message: `The browser restored the page as it was at ${pathOf(frame.url)}. Reload it to get ${pathOf(wanted)}.`,
  };
}

/** For an action that an earlier document began: waits for this one, and says whether it is where that was to end. */
export async function judgeArrival(connection: Connection, model: Model, endsAt: string[]): Promise<CommandResult> {
  await connection.send(TOP_FRAME, settling());
  const landing = findWrongRestore(model, TOP_FRAME) ?? judgeLanding(endsAt, model.frames.get(TOP_FRAME)?.url ?? "");
  return (landing.ok && (await checkRendered(connection, model, TOP_FRAME))) || landing;
}

/** Sends a command, and says where it ended. If it unloads the document, that is known only in the frame's next one. */
export async function carryOut(
  connection: Connection,
  model: Model,
  frame: string,
  command: Command,
): Promise<CommandResult> {
  let url: string | undefined;
  let arrive = (): void => {};
  const unsubscribe = connection.subscribe((events) => {
    for (const event of events.filter((one) => one.frame === frame)) {
      if (opensDocument(event)) ({ url } = event);
      if (url && event.type === "currententrychange") url = event.entry.url ?? url;
      if (event.type === "load" || event.type === "pageshow") arrive();
    }
  });

  async function send(next: Command): Promise<CommandResult> {
    const arrived = new Promise<void>((resolve) => (arrive = resolve));
    const result = await connection.send(frame, next);
    if (!result.unloading || result.silent) return result;
    const timer = setTimeout(arrive, ARRIVAL_TIMEOUT_MS);
    await arrived;
    clearTimeout(timer);
    return result;
  }

  const visit = model.shown.visitsOf(frame)?.current;
  const aim = aimOf(model, frame, command);
  const settle = settling();
  const result = await send({ ...command, ...aim });
  const follows = result.ok && result.unloading && aim.endsAt && url !== undefined;
  for (let loads = 1; follows && loads < LOADS && (await send(settle)).unloading;) loads++;
  unsubscribe();
  const { message, ...landing } = follows ? judgeLanding(aim.endsAt ?? [], url ?? "") : { message: undefined };
  const landed = { ...result, ...landing, message: [result.message, message].filter(Boolean).join(" ") || undefined };
  // To go to the entry that is current moves nothing, and its page may be as wrong as it was.
  const moved = command.kind === "goTo" || model.shown.visitsOf(frame)?.current !== visit;
  const wrongPage = landed.ok && moved ? await checkRendered(connection, model, frame) : undefined;
  const wrongRestore = result.unloading && findWrongRestore(model, frame);
  if (wrongRestore) return { ...landed, ...wrongRestore };
  return wrongPage ? { ...landed, ...wrongPage, unrendered: true } : landed;
}
