import createDebug from "debug";
import { withoutSecrets } from "../session/redaction/without-secrets.ts";

function logger(topic: string): (line: string) => void {
  const log = createDebug(`navscope:${topic}`);
  return (line) => void (log.enabled && log("%s", withoutSecrets(line)));
}

/** `DEBUG=navscope*` writes these to stderr. */
export const debug = {
  step: logger("step"),
  wait: logger("wait"),
  request: logger("request"),
  confirm: logger("confirm"),
  error: logger("error"),
};

/** For `catch`, where a failure changes no result, such as that of closing what has closed. */
export const logError = (error: unknown): undefined =>
  void debug.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
