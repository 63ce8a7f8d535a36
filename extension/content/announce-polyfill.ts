import { POLYFILL_COMING, POLYFILL_INSTALLED } from "./channel.ts";

/** Has the recorder step back meanwhile, so that the polyfill's own writes are not taken for the page's. */
export function announcePolyfill(install: () => unknown): void {
  dispatchEvent(new Event(POLYFILL_COMING));
  try {
    install();
  } finally {
    dispatchEvent(new Event(POLYFILL_INSTALLED));
  }
}
