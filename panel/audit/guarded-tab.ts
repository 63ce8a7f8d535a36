import { filterOf, passes, type FilterRule } from "../../audit/safety/filter.ts";
import type { Refusal } from "../../audit/safety/refusal.ts";
import { isReport, isSafeMethod, nameRequest, type OutgoingRequest } from "../../audit/safety/request.ts";
import { Traffic } from "../../audit/safety/traffic.ts";
import type { SafetyRules } from "../../audit/safety/safety-rules.ts";
import type { Failure } from "../../audit/walk/host.ts";
import type { SeenRequest, TestBench } from "../shell.ts";

/** The inspected tab, held to a test's safety rules by the browser's own filter. */
export class GuardedTab {
  readonly traffic: Traffic;
  /** Those that the browser told of, and that the page will miss. */
  readonly refusals: Refusal[] = [];
  readonly failures: Failure[] = [];
  readonly #bench: TestBench;
  #filter: FilterRule[] = [];
  /** Only the first load counts as the page's own. Later ones may send what an action has left in its storage. */
  #after: OutgoingRequest["after"] = "load";
  /** A page that is refused something as it loads can still be used. */
  #isLoading = true;
  #stopListening = (): void => {};

  constructor(bench: TestBench, safety: SafetyRules, url: string) {
    this.#bench = bench;
    this.traffic = new Traffic(safety, [url]);
  }

  /** Rejects, with the tab untouched, if the browser cannot hold the safety rules. */
  async begin(url: string): Promise<void> {
    await this.guard();
    await this.#bench.save(url);
    this.#stopListening = this.#bench.onRequest((request) => this.#hear(request));
  }

  /** Again before each load, since the user may have limited the site access meanwhile. */
  guard(): Promise<void> {
    const { gate } = this.traffic;
    this.#filter = filterOf(gate, this.#after);
    return this.#bench.guard(gate.safety.origin, this.#filter);
  }

  beforeLoad(): Promise<void> {
    this.#isLoading = true;
    return this.guard();
  }

  async beforeAction(): Promise<void> {
    this.#isLoading = false;
    if (this.#after !== "load") return;
    this.#after = "control";
    await this.guard();
  }

  end(): Promise<void> {
    this.#stopListening();
    return this.#bench.release();
  }

  #hear({ status, retryAfter, ...seen }: SeenRequest): void {
    const { traffic } = this;
    const { origin } = traffic.gate.safety;
    const { method, url } = seen;
    const kind = seen.kind === "data" && isReport(url, origin) ? "report" : seen.kind;
    const request = { method, url, kind, after: this.#after };
    const isMissed = kind !== "report" && kind !== "extra";
    if (status !== undefined) {
      // Any other was under way before the test, or was answered by a service worker.
      if (isSafeMethod(method)) traffic.note(request, undefined);
      const busy = traffic.noteAnswer(request, status, retryAfter);
      if (busy) this.refusals.push(busy);
      else if (status >= 400 && isMissed && kind !== "message") this.failures.push({ kind, url, status });
    } else if (!passes(this.#filter, request)) {
      const byWords = { reason: "harmful", request: nameRequest(method, url, origin), url } as const;
      const refusal = traffic.gate.refusalOf(request) ?? byWords;
      traffic.note(request, refusal);
      if (isMissed) this.refusals.push(this.#isLoading && kind !== "page" ? { ...refusal, unprompted: true } : refusal);
    }
  }
}
