/**
 * The page script and the bridge talk in synchronous events with a string `detail`, the one way that works as a page
 * unloads. They fire them at a detached node, which they share as they start: the page hears nothing, as it would
 * with `postMessage`, and `document.open()` does not erase the listeners.
 */
export const HANDSHAKE = "navscope:handshake";
/** Has a page script that ran first repeat the handshake. */
export const BRIDGE_READY = "navscope:bridge";
export const VIEWS_WANTED = "navscope:views-wanted";
/** Its `detail` is the watcher that takes views. That script is injected only while a panel is open. */
export const VIEWS_OFFERED = "navscope:views";
export const POLYFILL_COMING = "navscope:polyfill-coming";
export const POLYFILL_INSTALLED = "navscope:polyfill-installed";

export interface ToPage {
  /** The answer to the handshake: the `Opening` with which to record. */
  welcome: string;
  /** A panel is open somewhere. Read states too, in case it is this tab's. */
  standby: "";
  start: "";
  stop: "";
  /** Hand over the ring: the document is unloading before it has heard whether it is inspected. */
  drain: "";
  /** `[id, PageCommand]` as JSON. */
  command: string;
}

export interface FromPage {
  /** An array of events as JSON. */
  events: string;
  /** The same, from a document that is unloading. */
  lastEvents: string;
  /** `[id, PageAnswer]` as JSON. */
  result: string;
  hasViews: "";
}

export interface Channel<Out, In> {
  /** Returns whether the other side is still there. */
  send<Name extends keyof Out & string>(name: Name, detail: Out[Name]): boolean;
  on(name: keyof In & string, listener: (detail: string) => void): void;
}

const { apply } = Reflect;
const Message = CustomEvent;
const { dispatchEvent, addEventListener } = EventTarget.prototype;
const { preventDefault } = Event.prototype;

export function openChannel<Out, In>(node: EventTarget): Channel<Out, In> {
  return {
    send: (name, detail) => !apply(dispatchEvent, node, [new Message(name, { detail, cancelable: true })]),
    on(name, listener) {
      const receive = (event: CustomEvent<unknown>): void => {
        apply(preventDefault, event, []);
        if (typeof event.detail === "string") listener(event.detail);
      };
      apply(addEventListener, node, [name, receive]);
    },
  };
}
