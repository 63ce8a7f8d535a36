import createDebug from "debug";
import { logTo } from "../drive/debug.ts";
import { withoutSecrets } from "../session/redaction/without-secrets.ts";

/** With `DEBUG=navscope*`, has each step, wait, refusal and error written to stderr. */
export function startDebugLog(): void {
  if (!process.env["DEBUG"]) return;
  const log = createDebug("navscope");
  logTo((topic, line) => log.extend(topic)("%s", withoutSecrets(line)));
}
