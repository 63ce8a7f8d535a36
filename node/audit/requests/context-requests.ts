import type { CDPSession } from "playwright-core";
import type { Refusal } from "../../../audit/safety/refusal.ts";
import { endpointOf, isSafeMethod, type OutgoingRequest } from "../../../audit/safety/request.ts";
import { Operations } from "../../../audit/safety/signature.ts";
import { loads, type AuditAction } from "../../../drive/step.ts";
import type { TaskOrigin } from "../../../session/driven-page.ts";
import { pageKind } from "../../../session/routes.ts";
import { isWebUrl, pageOf, parseUrl } from "../../../session/urls.ts";
import { headerOf, type SentRequest } from "./paused-request.ts";

/** Follows what the audit does in one browser context, to tell what caused each of its requests. */
export class ContextRequests {
  /** The ids of its page's top frame, and of the others. */
  readonly top: string;
  readonly frames = new Set<string>();
  /** Those that the page will miss. */
  readonly refusals: Refusal[] = [];
  /** While this is set, requests for data wait in it. */
  held: (() => void)[] | undefined;
  #url = "";
  #isUntouched: boolean;
  /** What a control was refused. The page may have stored it, to send it again as it next loads or connects. */
  readonly #denied: { urls: Set<string>; messages: Operations };
  #after: OutgoingRequest["after"] = "load";
  /** When a button or a form was first used in this document. */
  #usedAt = Infinity;
  /**
   * The latest step: when and on which URL it began, the URL that it opened, and the other page that its link leads to.
   * Where the tab goes from a URL that was opened is a part of that load.
   */
  #step: { time: number; from: string; opens?: string; linked?: string } = { time: 0, from: "" };

  /** `earlier`: of the page that this one replaces in the context. */
  constructor(page: CDPSession, top: string, earlier?: ContextRequests) {
    this.top = top;
    this.#isUntouched = !earlier || earlier.#isUntouched;
    this.#denied = earlier ? earlier.#denied : { urls: new Set(), messages: new Operations() };
    page.on("Page.frameAttached", ({ frameId }) => this.frames.add(frameId));
    page.on("Page.navigatedWithinDocument", ({ frameId, url }) => void (frameId === top && (this.#url = url)));
    page.on("Page.frameNavigated", ({ frame, type }) => {
      if (frame.id !== top) return;
      this.#url = frame.url + (frame.urlFragment ?? "");
      if (type === "Navigation") [this.#after, this.#usedAt] = ["load", Infinity];
    });
  }

  noteAction(action: AuditAction): void {
    const from = this.#url;
    const href = action.kind === "click" && action.element.href ? parseUrl(action.element.href, from)?.href : undefined;
    // A link that leads nowhere is a button.
    const isLink = href !== undefined && isWebUrl(href) && !href.endsWith("#");
    const opens = action.kind === "visit" || action.kind === "fresh-tab" ? action.url.replace(/#.*/, "") : undefined;
    // A referrer of another origin has no path, and so looks like the root.
    const linked = (isLink && pageOf(href) !== pageOf(from) && pageOf(href)) || undefined;
    const time = Date.now();
    this.#step = { time, from, opens, linked };
    if (loads(action) || action.kind === "uncache") return;
    this.#after = isLink || action.kind === "traverse" ? "link" : "control";
    if (action.kind !== "traverse") this.#isUntouched = false;
    if (this.#after === "control") this.#usedAt = Math.min(this.#usedAt, time);
  }

  noteRefusal(request: OutgoingRequest, refusal: Refusal): void {
    this.refusals.push(refusal);
    if (refusal.reason === "harmful") this.#denied.urls.add(request.url);
    if (request.kind === "message" && request.signature)
      this.#denied.messages.add(endpointOf(request), request.signature);
  }

  /** Adds the cause. `task` is known of a WebSocket message. */
  explain(sent: SentRequest, task: TaskOrigin = {}): OutgoingRequest {
    const page = this.#url;
    const after = sent.kind === "message" ? this.#causeOfMessage(sent, task) : this.#causeOfRequest(sent);
    const isOpening = after !== "control" || pageKind(page) !== pageKind(this.#step.from);
    // What a control's own timer sends is not the background's.
    const isBackground = after === "control" && task.isBackground && (task.timerSetAt ?? 0) < this.#step.time;
    const isUntouched = this.#isUntouched;
    // Buttons and links that load a page are told apart only by the step.
    return {
      ...sent,
      after,
      page,
      isUntouched,
      isBackground,
      isOpening: sent.kind === "page" ? this.#after !== "control" : isOpening,
    };
  }

  #causeOfRequest(sent: SentRequest): OutgoingRequest["after"] {
    const { url, method, kind } = sent;
    const { opens, linked } = this.#step;
    if (this.#denied.urls.has(url)) return "control";
    if (kind === "page") return opens !== undefined && opens !== url ? "load" : "control";
    // A router renders a page with no new document. The referrer shows that it had got there when it asked.
    const isRouteLoad = isSafeMethod(method) && linked !== undefined && pageOf(headerOf(sent, /^referer$/i)) === linked;
    return isRouteLoad ? "load" : this.#after;
  }

  #causeOfMessage(sent: SentRequest, { timerSetAt }: TaskOrigin): OutgoingRequest["after"] {
    const wasDenied =
      sent.signature && this.#denied.messages.has(endpointOf({ ...sent, after: "control" }), sent.signature);
    // A debounce, or a queue that a clock sends, can outlast the step whose control filled it.
    const isLate = this.#usedAt < Infinity && timerSetAt !== undefined && timerSetAt < this.#step.time;
    return wasDenied || isLate ? "control" : this.#after;
  }
}
