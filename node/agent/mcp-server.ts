import { once } from "node:events";
import { McpServer, type CallToolResult, type ServerContext } from "@modelcontextprotocol/server";
import { StdioServerTransport } from "@modelcontextprotocol/server/stdio";
import type { Browser } from "playwright-core";
import * as z from "zod";
import { describeReach, describeSuspects, type Coverage } from "../../audit/coverage.ts";
import type { Verification } from "../../audit/reproduce/verify.ts";
import { logError } from "../../drive/debug.ts";
import { Redactor } from "../../output/redactor.ts";
import { countFindings, type ReportedFinding } from "../../output/reports/reported.ts";
import { headline, listCaveats } from "../../output/reports/verdict.ts";
import { describeStatus } from "../../session/status.ts";
import { packageVersion } from "../package-version.ts";
import { answer, describeBriefly } from "./answers.ts";
import { runCommand } from "./run-command.ts";
import { connectTo, RunningTab } from "./running-tab.ts";

/** A client may give up on a call that says nothing. */
const PROGRESS_MS = 5000;

const tabInput = z.object({
  cdp: z.union([z.number(), z.string()]).optional().describe("The browser's remote debugging port, or its URL"),
  tab: z.string().optional().describe("A part of the tab's URL. By default it is the latest tab."),
});
const output = z.string().optional().describe("The audit's folder. Default: navscope-audit");

const flag = (name: string, value: string | number | undefined): string[] =>
  value === undefined ? [] : [`--${name}=${value}`];

/** An error's message can quote the page too. */
const orFailure = (work: Promise<CallToolResult>): Promise<CallToolResult> =>
  work.catch((error: Error) => (logError(error), answer("It failed.", [new Redactor().pass(error.message)], true)));

/** Runs a subcommand, and passes on what it says as progress. */
async function run<Json>(args: string[], { mcpReq }: ServerContext): Promise<Json> {
  const progressToken = mcpReq._meta?.progressToken;
  let [progress, message] = [0, "Starting"];
  function tell(line = message): void {
    message = line;
    if (progressToken !== undefined)
      mcpReq
        .notify({ method: "notifications/progress", params: { progressToken, progress: ++progress, message } })
        .catch(logError);
  }
  const timer = setInterval(tell, PROGRESS_MS);
  return runCommand<Json>(args, mcpReq.signal, tell).finally(() => clearInterval(timer));
}

/** No tool lifts a safety rule. Only the project's config file can. */
function addCommands(server: McpServer): void {
  async function audit(args: string[], context: ServerContext): Promise<CallToolResult> {
    const { findings, coverage, report } = await run<{
      findings: ReportedFinding[];
      coverage: Coverage;
      report: string;
    }>(args, context);
    const quoted = [...listCaveats(coverage), ...describeBriefly(findings), ...describeSuspects(coverage)];
    return answer(
      `${headline(findings, coverage)}. ${describeReach(coverage)} Report: ${report}`,
      quoted,
      Boolean(coverage.obstacle),
    );
  }
  server.registerTool(
    "audit",
    {
      description:
        "Explores an app from its URL in a browser of its own, and reports where Back is broken, with the line. It sends no request that may change data.",
      inputSchema: z.object({
        url: z.string().optional().describe("By default it is the config file's"),
        route: z.array(z.string()).optional().describe("Try controls only on such routes, as /orders/*"),
        maxTime: z.number().int().positive().optional().describe("In seconds. Default: 120"),
        resume: z.boolean().optional().describe("Go on from the last audit"),
        output,
      }),
    },
    ({ url, route = [], maxTime, resume, output: folder }, context) => {
      const flags = [
        ...route.flatMap((one) => flag("route", one)),
        ...flag("max-time", maxTime),
        ...flag("output", folder),
      ];
      return orFailure(
        audit(["audit", ...flags, ...(resume ? ["--resume"] : []), "--", ...(url ? [url] : [])], context),
      );
    },
  );

  async function verify(args: string[], context: ServerContext): Promise<CallToolResult> {
    const { results } = await run<{ results: (Verification & { id: string; rule: string })[] }>(args, context);
    const own = results.map(({ id, rule, outcome }) => `${rule} ${id}: ${outcome}`).join("\n");
    return answer(
      own,
      results.flatMap(({ reason, found }) => [...(reason ? [reason] : []), ...describeBriefly(found)]),
      results.some(({ outcome }) => outcome === "unverified"),
    );
  }
  server.registerTool(
    "verify",
    {
      description:
        "Takes the steps of findings again on the running app, and says whether each is fixed. Call it after a change.",
      inputSchema: z.object({
        ids: z
          .array(z.string())
          .optional()
          .describe("Ids of findings, or session files. By default all of the last audit's."),
        baseUrl: z.string().optional().describe("Where the app is now, if it has moved"),
        output,
      }),
    },
    ({ ids = [], baseUrl, output: folder }, context) =>
      orFailure(verify(["verify", ...flag("base-url", baseUrl), ...flag("output", folder), "--", ...ids], context)),
  );

  server.registerTool(
    "check",
    {
      description: "Names the history bugs in a recorded session file.",
      inputSchema: z.object({ file: z.string() }),
      annotations: { readOnlyHint: true },
    },
    ({ file }, context) =>
      orFailure(
        run<{ findings: ReportedFinding[] }>(["check", "--", file], context).then(({ findings }) =>
          answer(`${countFindings(findings)}.`, describeBriefly(findings)),
        ),
      ),
  );
}

/** Resolves when the client has closed stdin. It stays connected to a browser, so that page loads are recorded too. */
export async function serveMcp(defaultCdp: string | undefined): Promise<void> {
  const server = new McpServer({ name: "navscope", version: packageVersion() });
  const browsers = new Map<string, Browser>();

  async function status(
    { cdp = defaultCdp, tab: part }: z.infer<typeof tabInput>,
    delta?: -1 | 1,
  ): Promise<CallToolResult> {
    if (cdp === undefined) throw new Error("Pass cdp, the browser's remote debugging port.");
    const known = browsers.get(String(cdp));
    const browser = known?.isConnected() ? known : await connectTo(String(cdp));
    browsers.set(String(cdp), browser);
    const tab = await RunningTab.find(browser, part);
    if (delta) await tab.traverse(delta);
    return answer("", describeStatus(await tab.session()).split("\n"));
  }

  server.registerTool(
    "status",
    {
      description:
        "Shows a running tab's history entries, its latest navigations with cause and line, where Back will go, and its findings. The first call starts recording, so make it before you reproduce a bug.",
      inputSchema: tabInput,
      annotations: { readOnlyHint: true },
    },
    (input) => orFailure(status(input)),
  );
  for (const [name, delta] of [
    ["back", -1],
    ["forward", 1],
  ] as const)
    server.registerTool(
      name,
      {
        description: `Presses the browser's ${name} button in a running tab, and gives its status.`,
        inputSchema: tabInput,
      },
      (input) => orFailure(status(input, delta)),
    );
  addCommands(server);

  await server.connect(new StdioServerTransport());
  await once(process.stdin, "close");
  await Promise.all([server.close(), ...Array.from(browsers.values(), (browser) => browser.close())]);
}
