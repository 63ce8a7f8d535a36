import { stepsTo } from "../../audit/reproduce/recorded-steps.ts";
import type { Reproduction } from "../../audit/reproduce/reproduce.ts";
import { verify, type Verification } from "../../audit/reproduce/verify.ts";
import { withTimeLimit } from "../../audit/safety/time-limit.ts";
import { isSafeMethod } from "../../audit/safety/request.ts";
import { Traffic } from "../../audit/safety/traffic.ts";
import type { Host } from "../../audit/walk/host.ts";
import { attemptByCommands } from "../../drive/attempt-by-commands.ts";
import { createCommandDriver } from "../../drive/driver.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import type { Finding } from "../../session/findings/finding.ts";
import { createSessionFile } from "../../session/file/write.ts";
import { originOf } from "../../session/urls.ts";
import { withOwnTab } from "../audit/own-tab-host.ts";
import type { ReplayWindow } from "../shell.ts";
import type { Notice, Store } from "../store/store.ts";

const MOST_SECONDS = 120;

export const canVerify = ({ live, shell }: Store): boolean =>
  live && (shell.testBench !== undefined || shell.openReplayWindow !== undefined);

function stepsOf({ model: recorded, stacks }: Store, finding: Finding): Reproduction {
  const { model, suspect } = stepsTo(finding, recorded, stacks.resolve) ?? {};
  if (!model || !suspect)
    throw new Error("The log lacks some of the steps that led to this. Reload the page, and do them again.");
  return { ...suspect, pictures: [], file: createSessionFile(model.events.slice(0, suspect.end), { redact: false }) };
}

function hostOf(own: ReplayWindow, { stacks }: Store, traffic: Traffic): Host {
  const driver = createCommandDriver(own, () => own.log.model);
  const open: Host["open"] = async () => ({
    ...driver,
    attempt: (frame, action) => attemptByCommands(driver, frame, action),
    refusals: [],
    failures: [],
    stacks: async () => stacks.resolve,
    file: async ({ events }) => createSessionFile(events),
    close: async () => {},
  });
  return { workers: 1, tabs: 1, traffic, open };
}

function describe({ outcome, reason = "", found: [first] }: Verification): Notice {
  if (outcome === "fixed") return { tone: "done", text: "Verify: fixed. The same steps show no bug now." };
  const texts = {
    "still-there": "Verify: the bug is still there.",
    "new-bug": "Verify: it is gone, but there is a new bug.",
    unverified: "Verify: not verified.",
  };
  return { tone: "failed", text: `${texts[outcome]} ${first?.message ?? reason}` };
}

/** DevTools uses the inspected tab, with an audit's safety rules. The drawer needs a window of its own. */
async function run(store: Store, shown: Reproduction): Promise<Verification> {
  const { connection, testBench, policy = {} } = store.shell;
  const url = store.present.frames.get(TOP_FRAME)?.url ?? "";
  const safety = { origin: originOf(url) ?? "", allowPost: false, exclude: [] };
  const work = (host: Host): Promise<Verification> =>
    withTimeLimit(MOST_SECONDS, undefined, (signal) => verify(host, shown, { signal, policy }));
  if (connection && testBench)
    return store.whilePaused(() => withOwnTab(store, connection, testBench, { url, safety }, work));
  const own = store.shell.openReplayWindow?.(() => {}) as ReplayWindow;
  return work(hostOf(own, store, new Traffic(safety, [url]))).finally(() => own.close());
}

/** Takes the steps of a finding again, and says in the status bar whether it is fixed. */
export function verifyFinding(store: Store, finding: Finding): void {
  const fail = (error: unknown): void =>
    void (store.notice.value = { tone: "failed", text: `Verify: not verified. ${(error as Error).message}` });
  try {
    const shown = stepsOf(store, finding);
    const begin = (): void => {
      store.notice.value = { tone: "busy", text: "Verify…" };
      run(store, shown).then((result) => (store.notice.value = describe(result)), fail);
    };
    const writes = shown.file.events.some(
      (event) =>
        (event.type === "request" && !isSafeMethod(event.method)) || (event.type === "navigate" && event.formData),
    );
    if (!writes || store.shell.testBench) return begin();
    store.notice.value = {
      tone: "busy",
      text: "To verify this will send its POST again.",
      confirm: { label: "Send it", run: begin },
    };
  } catch (error) {
    fail(error);
  }
}
