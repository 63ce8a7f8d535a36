import { attemptByCommands } from "../../audit/walk/attempt-by-commands.ts";
import type { Bounds } from "../../audit/bounds/bounds.ts";
import type { Host, AuditTab } from "../../audit/walk/host.ts";
import type { CommandResult, Connection } from "../../session/actions/commands.ts";
import type { AuditAct } from "../../audit/walk/step.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { storeStacks } from "../../session/file/store-stacks.ts";
import { createSessionFile } from "../../session/file/write.ts";
import { createCommandDriver } from "../../session/replay/driver.ts";
import type { TestBench } from "../shell.ts";
import type { Store } from "../store/store.ts";
import { GuardedTab } from "./guarded-tab.ts";

/** Makes an audit's walks one after another in the inspected tab, and then puts that back on its page. */
export async function withOwnTab<Result>(
  { recording, stacks }: Store,
  connection: Connection,
  bench: TestBench,
  { url, bounds }: { url: string; bounds: Bounds },
  work: (host: Host) => Promise<Result>,
): Promise<Result> {
  const { origin } = bounds;
  const driver = createCommandDriver(connection, () => recording.present);
  const items = await bench.sessionItems(origin);
  const guarded = new GuardedTab(bench, bounds, url);
  const { traffic, refusals, failures } = guarded;
  await guarded.begin(url);

  /** As the user had it, so that one walk's choices do not carry over to the next. */
  async function load(address: string): Promise<CommandResult> {
    await guarded.guard();
    await bench.sessionItems(origin, items).catch(() => {});
    const result = await driver.perform(TOP_FRAME, { kind: "visit", url: address, fresh: true });
    return result.ok ? result : bench.open(address).then(() => ({ ok: true }));
  }

  const attempt = (frame: string, act: AuditAct): Promise<CommandResult> =>
    act.kind === "visit" ? load(act.url) : guarded.beforeAct().then(() => attemptByCommands(driver, frame, act));

  let opened = 0;

  async function open(): Promise<AuditTab> {
    const turn = ++opened;
    return {
      ...driver,
      attempt,
      refusals,
      failures,
      isTaken: () => turn !== opened,
      stacks: () => stacks.live.settled().then(() => stacks.live.known.resolve),
      file: async (walked) =>
        createSessionFile(walked.events, { userAgent: navigator.userAgent, ...storeStacks(walked, stacks.live.known) }),
      close: async () => {},
    };
  }

  try {
    return await work({
      workers: 1,
      tabs: 1,
      lacks: ["uncache", "fresh-tab"],
      open,
      traffic,
      ready: (signal) => traffic.busy.wait(signal),
    });
  } finally {
    await guarded.end();
    await driver.settle(0, true);
  }
}
