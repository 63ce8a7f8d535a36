import { decode, percentEncoding } from "../../session/redaction/encodings.ts";
import { isWebUrl, originOf, parseUrl } from "../../session/urls.ts";
import { isExcludedUrl, isReadUrl, type SafetyRules } from "./safety-rules.ts";
import { soundsHarmful } from "./harm.ts";
import type { Refusal } from "./refusal.ts";
import {
  MUTATION_IN_QUERY,
  STATIC_FILES,
  endpointOf,
  isSafeMethod,
  methodOf,
  nameRequest,
  type OutgoingRequest,
} from "./request.ts";
import { describeSignature, Operations } from "./signature.ts";
import { isUpkeep } from "./socket-message.ts";

const KEPT_URLS = 500;

const withoutFragment = (url: string): string => url.replace(/#.*/, "");
const withoutQuery = (url: string): string => url.replace(/[?#].*/, "");
const hasHarmfulWords = (text: string): boolean => soundsHarmful(decode(text, percentEncoding));

function isHarmfulUrl(url: string): boolean {
  const { pathname = "", search = "" } = parseUrl(url) ?? {};
  return !STATIC_FILES.some((file) => file.test(pathname)) && hasHarmfulWords(pathname + search);
}

const isMutation = ({ operation, url }: OutgoingRequest): boolean =>
  operation === "mutation" || MUTATION_IN_QUERY.test(url);

const isEdit = (request: OutgoingRequest): boolean => /^(PUT|PATCH|DELETE)$/.test(methodOf(request));

/** Whether it may change data, for all that its method says. */
export const mayWrite = (request: OutgoingRequest): boolean => isMutation(request) || !isSafeMethod(methodOf(request));

/** The one decision on what an audit's browser may send, for every kind of request and for WebSocket messages. */
export class Gate {
  readonly safety: SafetyRules;
  /** URLs that sound harmful and are known not to be, since the audit began at them or a page loads them by itself. */
  readonly harmless = { page: new Set<string>(), data: new Set<string>() };
  /** What pages have sent by themselves, in a browser context in which nothing had been clicked. */
  readonly learned = new Operations();

  constructor(safety: SafetyRules, starts: readonly string[] = []) {
    this.safety = safety;
    for (const url of starts) if (isHarmfulUrl(url)) this.harmless.page.add(withoutFragment(url));
  }

  /** Why a request may not be sent, if it may not. */
  refusalOf(request: OutgoingRequest): Refusal | undefined {
    const { url, after, operation, signature, kind, page, isBackground } = request;
    const reason = isWebUrl(url) ? this.#reasonAgainst(request) : undefined;
    if (!reason) return undefined;
    const which = signature && (kind === "message" || signature.name) ? describeSignature(signature) : "";
    return {
      reason,
      request: nameRequest(methodOf(request), url, this.safety.origin) + (which && ` (${which})`),
      url,
      page,
      unprompted: after === "load" || isBackground,
      operation,
      isLearnable: reason === "method" && this.#isRead({ ...request, after: "load", isUntouched: true }),
    };
  }

  /** Hears that a request was let through. */
  noteSent(request: OutgoingRequest): void {
    const { url, kind, after, isUntouched, signature } = request;
    const known = kind === "page" || kind === "data" ? this.harmless[kind] : undefined;
    if (after === "load" && known && known.size < KEPT_URLS && isHarmfulUrl(url)) known.add(withoutFragment(url));
    if (isUntouched && signature && kind !== "report" && mayWrite(request))
      this.learned.add(endpointOf(request), signature);
  }

  #reasonAgainst(request: OutgoingRequest): Refusal["reason"] | undefined {
    const { safety } = this;
    const { url, kind, after } = request;
    if (isExcludedUrl(url, safety)) return "excluded";
    const isRead = mayWrite(request) ? this.#isRead(request) : isReadUrl(url, safety);
    if (mayWrite(request) && !isRead && !safety.allowPost) return "method";
    if (kind === "page" && originOf(url) !== safety.origin) return "origin";
    return isRead || after === "load" || !isHarmfulUrl(url) || this.#isKnown(request) ? undefined : "harmful";
  }

  /** For what is not a plain GET: whether what caused it, or the user's word, shows it to be a read. */
  #isRead(request: OutgoingRequest): boolean {
    const { url, kind, after, operation, signature, isUntouched = false } = request;
    const isLearned = signature !== undefined && this.learned.has(endpointOf(request), signature);
    if (kind === "message") return (after !== "control" && !request.isBackground) || isLearned || isUpkeep(request);
    if (isLearned && !(after === "control" && (isEdit(request) || isMutation(request)))) return true;
    if (this.safety.learnReads && isUntouched && kind !== "report") return true;
    if (!isReadUrl(url, this.safety) || isMutation(request) || operation === "unknown") return false;
    // Every server action of a page has that page's URL, so the URL says nothing of what one does.
    return isUntouched || !(isEdit(request) || signature?.isServerAction);
  }

  /** After `/api/trash-cans`, so is `/api/trash-cans/7`, and not `/api/trash-cans/7/delete`. */
  #isKnown({ url, kind }: OutgoingRequest): boolean {
    const asked = withoutFragment(url);
    const { page, data } = this.harmless;
    return [...page, ...(kind === "page" ? [] : data)].some((known) => {
      const rest = asked.startsWith(withoutQuery(known)) ? asked.slice(withoutQuery(known).length) : undefined;
      return known === asked || (rest !== undefined && /^([/?]|$)/.test(rest) && !hasHarmfulWords(rest));
    });
  }
}
