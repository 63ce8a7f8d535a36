import type { Stop } from "./stop.ts";

const START = "Start the app, and check the port.";

/** By Chromium's name for it: the cause, the way on, and whether a server that is starting does that. */
const ERRORS: [code: RegExp, cause: string, advice: string, mayPass?: boolean][] = [
  [/CONNECTION_REFUSED/, "nothing listens there", START],
  [
    /EMPTY_RESPONSE|CONNECTION_(RESET|CLOSED|ABORTED)|SOCKET_NOT/,
    "the server closed the connection with no answer",
    "Check that the app runs, and whether it expects https.",
    true,
  ],
  [/NAME_(NOT_RESOLVED|RESOLUTION)/, "no host has that name", "Check its spelling, and any VPN that it needs."],
  [
    /TIMED_OUT|UNREACHABLE|DISCONNECTED/,
    "the host cannot be reached",
    "Check the address, and any VPN or firewall on the way.",
  ],
  [/CLIENT_AUTH/, "the server wants a client certificate", "Audit it through a proxy that has one."],
  [/_CERT/, "the browser does not trust its certificate", "If it is your own, pass --ignore-https-errors."],
  [/_SSL_/, "the server does not speak https as the browser does", "Try the URL with http://."],
  [/INVALID_HTTP_RESPONSE/, "the server's answer is not HTTP", "Check the port, and whether it expects https."],
  [/TOO_MANY_REDIRECTS/, "it redirects in a circle", "If it needs a login, pass --storage-state or --after."],
  [/UNSAFE_PORT/, "browsers refuse that port", "Serve the app on another one."],
  [/PROXY|TUNNEL/, "the system's proxy did not connect", "Check the proxy's settings, or list the host in NO_PROXY."],
  [/ABORTED|Download is starting/, "it answers with a download or with no content", "Begin at the URL of a page."],
];

/** Says in plain words why a page did not load. `reason` is what the browser said. */
export function explainLoadError(url: string, reason: string): Stop {
  const code = /net::\w+/.exec(reason)?.[0];
  const said = code ?? reason.replace(/ at http.*|\.$/s, "");
  const [, cause, advice = "Check that it opens in a browser.", mayPass] =
    ERRORS.find(([known]) => known.test(said)) ?? [];
  const why = cause ? `${cause}${code ? ` (${code})` : ""}` : code ? `the browser could not load it (${code})` : said;
  return { kind: "unreachable", cause: `Could not open ${url}: ${why}.`, advice, mayPass };
}
