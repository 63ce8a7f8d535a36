import type { EventEmitter } from "node:events";
import type { BrowserContext, Page } from "playwright-core";

/** What suites listen to in order to fail a test, to count, or to answer for the user. */
const EVENTS = [
  "console",
  "dialog",
  "download",
  "filechooser",
  "framenavigated",
  "pageerror",
  "popup",
  "request",
  "requestfailed",
  "requestfinished",
  "response",
  "weberror",
];

type Listener = (...args: unknown[]) => void;
export type Listeners = [event: string, listener: Listener][];

const emitterOf = (target: Page | BrowserContext): EventEmitter => target as unknown as EventEmitter;

export const listenersOf = (target: Page | BrowserContext): Listeners =>
  EVENTS.flatMap((event) =>
    emitterOf(target)
      .rawListeners(event)
      .map((listener): Listeners[number] => [event, listener as Listener]),
  );

/**
 * Takes a test's listeners off, and gives the way to put them back. Many suites fail a test for any console error or
 * 404, and a page that the test has used up rightly gives those.
 */
export function muteListeners(target: Page | BrowserContext, kept: Listeners = []): () => void {
  const emitter = emitterOf(target);
  const muted = listenersOf(target).filter(([, listener]) => !kept.some(([, own]) => own === listener));
  for (const [event, listener] of muted) emitter.off(event, listener);
  return () => muted.forEach(([event, listener]) => emitter.on(event, listener));
}
