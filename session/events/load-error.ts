import type { EventOf } from "./schema.ts";

/** Firefox's `NS_ERROR_DOCUMENT_NOT_CACHED`, which its extension API gives by number. */
const NOT_CACHED = /ERR_CACHE_MISS|DOCUMENT_NOT_CACHED|2152398918/;

/** The browser would have to send a POST again, and asks first. */
export const needsResubmission = (reason: string): boolean => NOT_CACHED.test(reason);

/** The server answered with an error that has no body. */
const isServerRefusal = (reason: string): boolean => reason.includes("ERR_HTTP_RESPONSE_CODE_FAILURE");

/** Of the ways in which a page load fails, those that say something about the app. It may also be stopped, or offline. */
export const showsErrorPage = (reason: string): boolean => needsResubmission(reason) || isServerRefusal(reason);

export function loadError(frame: string, url: string, reason: string): EventOf<"loaderror"> {
  const time = Date.now();
  return { type: "loaderror", seq: 0, time, frame, doc: `error-${time}`, url, reason };
}
