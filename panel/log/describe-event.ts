import type { SessionEvent } from "../../session/events/schema.ts";
import { appKeysFirst } from "../../session/routers/state.ts";
import { pathOf } from "../../session/urls.ts";
import { previewOf } from "../../session/values/tree.ts";

const join = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(", ");

/** The gist of an event that belongs to a navigation. */
export function describeEvent(event: SessionEvent): string {
  switch (event.type) {
    case "navigate":
      return join(
        `${event.navigationType} ${pathOf(event.destination.url)}`,
        event.userInitiated && "user-initiated",
        event.hashChange && "hash change",
        !event.canIntercept && "cannot be intercepted",
        event.downloadRequest !== undefined && `download ${event.downloadRequest}`,
        event.formData && "form data",
      );
    case "intercept":
      return join(
        event.precommitHandler && "precommitHandler",
        event.handler && "handler",
        event.focusReset && `focusReset ${event.focusReset}`,
        event.scroll && `scroll ${event.scroll}`,
      );
    case "cancel":
      return "preventDefault()";
    case "redirect":
      return `to ${pathOf(event.url)}`;
    case "transition":
      return event.phase;
    case "currententrychange":
      return `${event.navigationType ?? "state update"}, now at index ${event.index}`;
    case "dispose":
      return `entry ${event.key.slice(0, 4)}·${event.id.slice(0, 4)}`;
    case "navigateerror":
      return `${event.error.name}: ${event.error.message}`;
    case "exception":
      return `a listener threw ${event.error.name}: ${event.error.message}`;
    case "loaderror":
      return `the browser shows its error page: ${event.reason}`;
    case "callerror":
      return join(`${event.call}() ${event.outcome === "threw" ? "threw" : `was ${event.outcome}`}`, event.error?.name);
    case "popstate":
      return join(
        event.state !== undefined && `state ${previewOf(appKeysFirst(event.state), 60)}`,
        event.synthetic && "sent by a script",
      );
    case "hashchange":
      return `to ${pathOf(event.newURL)}`;
    case "document":
      return join(
        `loaded ${pathOf(event.url)}`,
        event.status !== undefined && event.status !== 200 && `status ${event.status}`,
        event.activation && `activation ${event.activation.navigationType}`,
        event.activation?.from && `from ${pathOf(event.activation.from.url)}`,
      );
    case "pageshow":
      return "restored from the back/forward cache";
    case "pagehide":
      return event.persisted ? "into the back/forward cache" : "unloaded";
    case "stall":
      return "still pending after 10 s";
    case "navigatefrom":
    case "navigateto":
    case "finish":
      return `entry ${event.key.slice(0, 4)}`;
    case "transitionredirect":
      return "transition.redirect()";
    case "rollback":
      return "transition.rollback()";
    default:
      return "";
  }
}
