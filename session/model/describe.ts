import type { Action, ElementInfo } from "../events/parts.ts";
import type { EventOf } from "../events/schema.ts";
import { TOP_FRAME } from "../events/top-frame.ts";
import { parseUrl, pathOf } from "../urls.ts";
import type { Frame, Navigation } from "../history.ts";

export const actionNames: Record<Action, string> = {
  goTo: "Go to",
  rollBack: "Roll back",
  replay: "Replay",
  back: "Back",
  forward: "Forward",
  reload: "Reload",
  navigate: "Navigate",
  editState: "Edit state",
};

export const describeElement = ({ name, selector }: ElementInfo): string => (name ? `“${name}”` : selector);

export function describeCause({ cause, type, parent, delta, bookkeeping, url, from }: Navigation): string {
  const element = cause.element ? ` ${describeElement(cause.element)}` : "";
  if (bookkeeping) return "script: the router saves its state";
  switch (cause.kind) {
    case "click":
      return `click${element}`;
    case "form":
      return cause.element?.selector === "form" ? "form" : `form${element}`;
    case "key":
      return `key press${cause.input?.type === "keydown" && cause.input.key ? ` ${cause.input.key}` : ""}`;
    case "input":
      return `typing in${element}`;
    case "navscope":
      return `Navscope: ${cause.action ? actionNames[cause.action] : "action"}`;
    case "load":
      return "page load";
    case "browser":
      if (type === "traverse")
        return `browser ${delta === undefined ? "Back or Forward" : delta < 0 ? "Back" : "Forward"} button`;
      return type === "reload" ? "browser Reload button" : "browser address bar";
    case "script": {
      const redirect = parent && (type === "push" || type === "replace") && url !== from?.url ? " redirect" : "";
      return `script${redirect}${cause.call ? `: ${cause.call}()` : element && `: ${cause.element?.href ? "link" : "form"}${element}`}`;
    }
  }
}

export function describeFrame(frame: Frame | undefined): string {
  if (!frame) return "frame";
  if (frame.id === TOP_FRAME) return "top";
  const url = parseUrl(frame.url);
  return `iframe ${frame.name ?? (url?.host ? (frame.foreign ? url.host : "") + url.pathname : pathOf(frame.url).slice(0, 40))}`;
}

const gapReasons: Record<EventOf<"gap">["reason"], string> = {
  lost: "lost on the way from the page",
  ring: "from before the panel opened, not kept",
  queue: "dropped: the page's queue was full",
  limit: "dropped: the log reached its limit",
  paused: "not recorded while paused",
  invalid: "from the page dropped as malformed",
};

export const describeGap = ({ count, reason }: EventOf<"gap">): string =>
  `${count.toLocaleString("en")} ${reason === "invalid" ? "message" : "event"}${count === 1 ? "" : "s"} ${gapReasons[reason]}`;

export function formatDuration(ms: number): string {
  if (ms >= 60_000) return `${(ms / 60_000).toFixed(1)} min`;
  return ms >= 1000
    ? `${(ms / 1000).toFixed(ms < 10_000 ? 2 : 1)} s`
    : `${ms < 10 ? ms.toFixed(1) : Math.round(ms)} ms`;
}
