import { signal } from "@preact/signals";
import { audit } from "../../audit/audit.ts";
import { describeProgress, type Coverage } from "../../audit/coverage.ts";
import type { Stop } from "../../audit/obstacles/stop.ts";
import { reportAudit, type BugReport } from "../../output/bug-report.ts";
import { Redactor } from "../../output/redactor.ts";
import { conclude } from "../../output/reports/verdict.ts";
import { DEFAULT_SECONDS, withTimeLimit } from "../../audit/safety/time-limit.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { isWebUrl } from "../../session/urls.ts";
import type { Store } from "../store/store.ts";
import { withOwnTab } from "./own-tab-host.ts";

export type TestState =
  | { phase: "idle" | "asking" }
  | { phase: "running"; status: string; stop(): void }
  | { phase: "done"; bugReports: BugReport[]; coverage: Coverage };

/** The command's advice names its flags. */
const ADVICE: Partial<Record<Stop["kind"], string>> = {
  login: "Log in, and test again.",
  covered: "Close it, and test again.",
  "refused-read": "The navscope audit command can let such reads through, with --learn-reads.",
};

/** A panel's "Test this page", which goes on whichever tab is showing. */
export class PageTest {
  readonly state = signal<TestState>({ phase: "idle" });
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** The page that would be tested, if there is one. */
  get url(): string | undefined {
    const { live, shell, present } = this.#store;
    const url = present.frames.get(TOP_FRAME)?.url;
    return live && shell.testBench && isWebUrl(url) ? url : undefined;
  }

  async run(): Promise<void> {
    const store = this.#store;
    const { connection, testBench } = store.shell;
    const { url } = this;
    if (!connection || !testBench || !url) return;
    const { origin } = new URL(url);
    const redactor = new Redactor();
    const stopping = new AbortController();
    const show = (status: string): void =>
      void (this.state.value = { phase: "running", status, stop: () => stopping.abort() });
    show("Opening the page…");
    try {
      const safety = { origin, allowPost: false, exclude: [] };
      const advise = ({ kind }: Stop): string => ADVICE[kind] ?? "";
      const plan = { url, safety, seed: 1, depth: 0, ignore: [], signedIn: false, advise };
      redactor.learn(url);
      const outcome = await withTimeLimit(DEFAULT_SECONDS, stopping.signal, (limit) =>
        store.whilePaused(() =>
          withOwnTab(store, connection, testBench, { url, safety }, (host) =>
            audit(host, { ...plan, signal: limit, onProgress: (sofar) => show(describeProgress(sofar)) }),
          ),
        ),
      );
      if (outcome.stop?.kind === "unreachable") throw new Error(outcome.stop.cause);
      const { bugReports, coverage } = reportAudit(outcome, { origin }, redactor);
      const findings = bugReports.map(({ finding }) => finding);
      this.state.value = { phase: "done", bugReports, coverage: conclude(findings, coverage).coverage };
    } catch (error) {
      this.state.value = { phase: "idle" };
      store.notice.value = { tone: "failed", text: `The test failed. ${redactor.pass((error as Error).message)}` };
    }
  }
}

const tests = new WeakMap<Store, PageTest>();

export function pageTestOf(store: Store): PageTest {
  const test = tests.get(store) ?? new PageTest(store);
  tests.set(store, test);
  return test;
}
