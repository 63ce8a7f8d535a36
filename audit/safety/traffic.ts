import { pageKind } from "../../session/routes.ts";
import { originOf } from "../../session/urls.ts";
import { debug } from "../../drive/debug.ts";
import { isReadUrl, type SafetyRules } from "./safety-rules.ts";
import { BusyServers, siteOf } from "./busy-servers.ts";
import { Gate, mayWrite } from "./gate.ts";
import type { Refusal } from "./refusal.ts";
import { RequestCounts } from "./request-counts.ts";
import { STATIC_FILES, endpointOf, nameUrl, soundsLikeReport, type OutgoingRequest } from "./request.ts";
import { Operations } from "./signature.ts";
import { isUpkeep } from "./socket-message.ts";

const KEPT = 1000;

/** What came of a request for data. Without a `status`, it got no answer. */
interface Read {
  kind: "data";
  url: string;
  /** The URL of the page that asked. */
  page?: string;
  status?: number;
  message?: string;
}

/** What became of an audit's requests, over all its tabs. */
export class Traffic {
  readonly gate: Gate;
  readonly busy: BusyServers;
  /** By name, refusals that no finished step may tell of: of pictures and the like, of a load, and by a busy server. */
  readonly refused = new Map<string, Refusal>();
  /** The requests for data by which pages fill themselves, by route: how many were sent, and those that were not. */
  readonly reads = { sent: 0, refused: 0, examples: new Map<string, Refusal>(), operations: new Operations() };
  /** The routes of the pages that were refused data, and of those whose data failed to come. */
  readonly pagesLacking = { refused: new Set<string>(), failed: new Set<string>() };
  /** What was sent beside GET and HEAD, and the GETs that buttons and forms caused. */
  readonly writes: RequestCounts;
  readonly actionGets: RequestCounts;
  /** The operations at the URLs that `allowRead` names, but for GraphQL, which says itself what it does. */
  readonly vouchedFor = new Operations();
  /** By route, the requests for data to the app's own site: how one failed, unless any has been answered. */
  readonly answers = new Map<string, Read | undefined>();

  constructor(safety: SafetyRules, starts: readonly string[] = []) {
    this.gate = new Gate(safety, starts);
    this.busy = new BusyServers(safety.origin);
    this.writes = new RequestCounts(safety.origin);
    this.actionGets = new RequestCounts(safety.origin);
  }

  /** What a request comes to whose server has said, or says, that it is busy. */
  turnAway(url: string, status: number): Refusal {
    return { reason: "busy", request: `${status} for ${nameUrl(url, this.gate.safety.origin)}`, url };
  }

  /** Gives a refusal if a server that the app needs is busy. */
  noteAnswer(
    { url, kind }: Pick<OutgoingRequest, "url" | "kind">,
    status: number,
    retryAfter?: string,
  ): Refusal | undefined {
    if (status !== 429 && status !== 503) return undefined;
    const isAwaited = this.busy.hear(url, status, retryAfter, kind !== "extra" && kind !== "report");
    return isAwaited ? this.#keep(this.turnAway(url, status)) : undefined;
  }

  noteRead(read: Read): void {
    const { url, status = Infinity } = read;
    const route = `${originOf(url)}${pageKind(url)}`;
    const isOwn = siteOf(url) === siteOf(this.gate.safety.origin) && !soundsLikeReport(url);
    if (!isOwn || (this.answers.size >= KEPT && !this.answers.has(route))) return;
    if (status >= 500 && read.page) this.pagesLacking.failed.add(pageKind(read.page));
    if (status < 500) this.answers.set(route, undefined);
    else if (!this.answers.has(route)) this.answers.set(route, read);
  }

  note(request: OutgoingRequest, refusal: Refusal | undefined): void {
    const { url, kind, after, operation, signature, page, isOpening = after !== "control" } = request;
    const { reads } = this;
    if (!refusal) this.#noteSent(request);
    else debug("request", `Refused ${refusal.request}: ${refusal.reason}, after ${after}`);
    const { safety } = this.gate;
    if (
      signature &&
      !operation &&
      kind !== "message" &&
      !safety.allowPost &&
      mayWrite(request) &&
      isReadUrl(url, safety)
    )
      this.vouchedFor.add(`${request.method} ${originOf(url)}${pageKind(url)}`, signature);
    // The explorer loads that page in a new context, and tries again.
    if (refusal?.isLearnable) return;
    if (refusal && kind !== "report" && refusal.reason !== "busy" && (kind === "extra" || after === "load"))
      this.#keep(refusal);

    const fillsPage = isOpening && operation !== "mutation" && !soundsLikeReport(url);
    if (kind !== "data" || !(fillsPage || operation === "query")) return;
    if (!refusal) reads.sent++;
    else if (refusal.reason === "method" || refusal.reason === "harmful") {
      reads.refused++;
      reads.operations.add(endpointOf(request), signature ?? { fields: {} });
      if (page) this.pagesLacking.refused.add(pageKind(page));
      if (reads.examples.size < KEPT) reads.examples.set(`${originOf(url)}${pageKind(url)}`, refusal);
    }
  }

  #noteSent(request: OutgoingRequest): void {
    const { url, kind, after, signature, isOpening } = request;
    const { gate } = this;
    gate.noteSent(request);
    if (kind === "message") {
      const isLearned = signature && gate.learned.has(endpointOf(request), signature);
      if (after === "control" && !isLearned && !isUpkeep(request)) this.writes.add(request);
    } else if (mayWrite(request)) {
      this.writes.add(request);
    } else if (isOpening === false && (kind === "page" || kind === "data")) {
      if (!STATIC_FILES.some((file) => file.test(url))) this.actionGets.add(request);
    }
  }

  #keep(refusal: Refusal): Refusal {
    if (this.refused.size < KEPT) this.refused.set(refusal.request, refusal);
    return refusal;
  }
}
