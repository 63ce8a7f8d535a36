export type Topic = "step" | "wait" | "request" | "confirm" | "error";

let write: ((topic: Topic, line: string) => void) | undefined;

/** Until this is called nothing is logged, as in a page or a panel. */
export const logTo = (writer: NonNullable<typeof write>): void => void (write = writer);

export const debug = (topic: Topic, line: string): void => write?.(topic, line);

/** For `catch`, where a failure changes no result, such as that of closing what has closed. */
export const logError = (error: unknown): undefined =>
  void debug("error", error instanceof Error ? (error.stack ?? error.message) : String(error));
