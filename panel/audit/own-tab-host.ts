import { attemptByCommands } from "../../audit/walk/attempt-by-commands.ts";
import type { Refusal } from "../../audit/bounds/refusal.ts";
import type { Host, AuditTab } from "../../audit/walk/host.ts";
import { refusalIn } from "../../audit/bounds/refusal-in.ts";
import type { CommandResult, Connection } from "../../session/actions/commands.ts";
import type { AuditAct } from "../../audit/walk/step.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { storeStacks } from "../../session/file/store-stacks.ts";
import { createSessionFile } from "../../session/file/write.ts";
import { createCommandDriver } from "../../session/replay/driver.ts";
import type { TestBench } from "../shell.ts";
import type { Store } from "../store/store.ts";

/** Makes an audit's walks one after another in the inspected tab, and then puts that back on its page. */
export async function withOwnTab<Result>(
  { recording, stacks }: Store,
  connection: Connection,
  bench: TestBench,
  url: string,
  work: (host: Host) => Promise<Result>,
): Promise<Result> {
  const { origin } = new URL(url);
  const driver = createCommandDriver(connection, () => recording.present);
  const items = await bench.sessionItems(origin);

  /** As the user had it, so that one walk's choices do not carry over to the next. */
  async function load(address: string): Promise<CommandResult> {
    await bench.sessionItems(origin, items).catch(() => {});
    const result = await driver.perform(TOP_FRAME, { kind: "visit", url: address, fresh: true });
    return result.ok ? result : bench.open(address).then(() => ({ ok: true }));
  }

  const attempt = (frame: string, act: AuditAct): Promise<CommandResult> =>
    act.kind === "visit" ? load(act.url) : attemptByCommands(driver, frame, act);

  let opened = 0;

  async function open(): Promise<AuditTab> {
    await bench.guard(origin);
    const turn = ++opened;
    const refusals: Refusal[] = [];
    const stop = connection.subscribe((events) =>
      refusals.push(...events.flatMap((one) => refusalIn(one, origin) ?? [])),
    );
    return {
      ...driver,
      attempt,
      refusals,
      isTaken: () => turn !== opened,
      stacks: () => stacks.live.settled().then(() => stacks.live.known.resolve),
      file: async (walked) =>
        createSessionFile(walked.events, { userAgent: navigator.userAgent, ...storeStacks(walked, stacks.live.known) }),
      close: async () => stop(),
    };
  }

  try {
    return await work({ workers: 1, tabs: 1, lacks: ["uncache", "fresh-tab"], open });
  } finally {
    // A page that was tried may send something as it unloads.
    await load(url)
      .then(() => driver.settle(0, true))
      .finally(() => bench.release());
  }
}
