import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { pipeline } from "node:stream/promises";
import { writeHtmlReport } from "../../../output/html-report.ts";
import { reportScript } from "../../package-files.ts";
import { serve } from "../../serve.ts";
import { readSessionFile } from "../../session-files.ts";
import { interruption } from "../../interruption.ts";
import { hasDisplay } from "../../display.ts";
import { parseWholeNumber } from "../../option-values.ts";
import { defineSubcommand } from "../subcommand.ts";
import { note, print } from "../../terminal.ts";

const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };

export const view = defineSubcommand({
  name: "view",
  argument: "FILE",
  summary: "Show a session in the panel, in your default browser",
  options: {
    port: { value: "PORT", description: "The loopback port to serve it on (default: any free one)" },
    "no-open": { description: "Only print the address" },
  },
  examples: ["view bug.navscope.json"],
  async run(path, options) {
    const port = parseWholeNumber("port", options.port, 65_535);
    const [{ file }, script] = await Promise.all([readSessionFile(path), reportScript()]);
    // Any page or user on this machine can reach the port, but only whoever has the address gets the session.
    const secretPath = `/${randomUUID()}`;
    const server = await serve((request, response) => {
      if (request.url !== secretPath) return void response.writeHead(404).end("Use the address that navscope printed.");
      response.writeHead(200, { "content-type": "text/html; charset=utf-8", "cache-control": "no-store" });
      pipeline(writeHtmlReport(file, script), response).catch(() => {});
    }, port).catch((error: NodeJS.ErrnoException) => {
      throw error.code === "EADDRINUSE" ? new Error(`Port ${port} is in use.`) : error;
    });
    const interrupted = interruption();
    const address = server.origin + secretPath;
    print(`Showing ${path} at ${address}`);
    note("Press Ctrl+C to stop.");
    if (!options["no-open"] && hasDisplay()) {
      spawn(openers[process.platform] ?? "xdg-open", [address], { stdio: "ignore", detached: true })
        .on("error", () => note("No browser could be opened. Open the address yourself."))
        .unref();
    }
    await interrupted;
    await server.close();
    return 0;
  },
});
