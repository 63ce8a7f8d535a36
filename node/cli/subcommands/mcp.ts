import { defineSubcommand } from "../subcommand.ts";

export const mcpCommand = defineSubcommand({
  name: "mcp",
  argument: "",
  summary: "Serve status, Back, Forward, check, audit and verify to a coding agent, on stdio",
  options: { cdp: { value: "PORT", description: "The browser's remote debugging port, where a call names none" } },
  examples: ["mcp", "mcp --cdp 9222"],
  async run(_, { cdp }) {
    const { serveMcp } = await import("../../agent/mcp-server.ts");
    await serveMcp(cdp);
    return 0;
  },
});
