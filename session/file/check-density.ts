import { FILE_CONTAINERS, FILE_EVENTS, FILE_VALUES, SessionFileError } from "../file-format.ts";

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Array.from('"\\,[]{}', (mark) =>
  mark.charCodeAt(0),
);
/** The events are in a list in the top object. */
const EVENTS_DEPTH = 2;

function hasMoreThan(text: string, mark: string, most: number): boolean {
  let at = -1;
  for (let count = 0; count <= most; count++) if ((at = text.indexOf(mark, at + 1)) < 0) return false;
  return true;
}

function refuse(limit: number, what: string): never {
  throw new SessionFileError(`The file has more than the limit of ${limit / 1e6} million ${what} for a session.`);
}

/**
 * `JSON.parse` cannot be stopped, and its time and memory go by the number of values, which the size of a file does not
 * bound well. So they are counted first. Throws a `SessionFileError`.
 */
export function checkDensity(text: string): void {
  // The engine's own search is many times faster than the loop, and clears all but the largest sessions.
  const marks = Object.entries({ "{": FILE_EVENTS, "[": FILE_EVENTS, ",": 5 * FILE_EVENTS });
  if (!marks.some(([mark, most]) => hasMoreThan(text, mark, most))) return;

  let [depth, containers, values, events] = [0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const mark = text.charCodeAt(at);
    if (mark === QUOTE) {
      while (++at < text.length && text.charCodeAt(at) !== QUOTE) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (mark === COMMA) {
      if (++values > FILE_VALUES) refuse(FILE_VALUES, "values");
      if (depth <= EVENTS_DEPTH && ++events > FILE_EVENTS) refuse(FILE_EVENTS, "events");
    } else if (mark === OPEN_LIST || mark === OPEN_OBJECT) {
      depth++;
      if (++containers > FILE_CONTAINERS) refuse(FILE_CONTAINERS, "objects and lists");
    } else if (mark === CLOSE_LIST || mark === CLOSE_OBJECT) {
      depth--;
    }
  }
}
