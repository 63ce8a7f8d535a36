import type { SessionFile } from "../session/file-format.ts";
import { serializeSession, sessionName } from "../session/file/write.ts";

/** The id of the element that holds the session's JSON. */
export const REPORT_DATA = "navscope-session";

/** A report can make no request at all, whatever its session holds. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** One file with the panel and the session in it, in parts. `script` is the text of `dist/report.js`. */
export function* writeHtmlReport(file: SessionFile, script: string): Generator<string> {
  yield `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${sessionName(file.events)} · Navscope</title>
<link rel="icon" href="data:,">
<body>
<noscript>This report needs JavaScript.</noscript>
<script type="application/json" id="${REPORT_DATA}" data-name="${sessionName(file.events)}">`;
  // With no "<" in it, nothing in the session can end the element.
  for (const part of serializeSession(file)) yield part.replaceAll("<", "\\u003c");
  yield `</script>\n<script>${script.replace(/<(?=\/script|!--)/gi, "\\x3c")}</script>\n</html>\n`;
}
