import { attemptByCommands } from "../../drive/attempt-by-commands.ts";
import type { SafetyRules } from "../../audit/safety/safety-rules.ts";
import type { Host, AuditTab } from "../../audit/walk/host.ts";
import type { CommandResult, Connection } from "../../session/actions/commands.ts";
import type { AuditAction } from "../../drive/step.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { storeStacks } from "../../session/file/store-stacks.ts";
import { createSessionFile } from "../../session/file/write.ts";
import { createCommandDriver } from "../../drive/driver.ts";
import type { TestBench } from "../shell.ts";
import type { Store } from "../store/store.ts";
import { GuardedTab } from "./guarded-tab.ts";

/** Makes an audit's walks one after another in the inspected tab, and then puts that back on its page. */
export async function withOwnTab<Result>(
  { recording, stacks }: Store,
  connection: Connection,
  bench: TestBench,
  { url, safety }: { url: string; safety: SafetyRules },
  work: (host: Host) => Promise<Result>,
): Promise<Result> {
  const { origin } = safety;
  const driver = createCommandDriver(connection, () => recording.present);
  const items = await bench.sessionItems(origin);
  const guarded = new GuardedTab(bench, safety, url);
  const { traffic, refusals, failures } = guarded;
  await guarded.begin(url);

  /** As the user had it, so that one walk's choices do not carry over to the next. */
  async function load(address: string): Promise<CommandResult> {
    await guarded.beforeLoad();
    await bench.sessionItems(origin, items).catch(() => {});
    const result = await driver.perform(TOP_FRAME, { kind: "visit", url: address, fresh: true });
    return result.ok ? result : bench.open(address).then(() => ({ ok: true }));
  }

  const attempt = (frame: string, action: AuditAction): Promise<CommandResult> =>
    action.kind === "visit"
      ? load(action.url)
      : guarded.beforeAction().then(() => attemptByCommands(driver, frame, action));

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
