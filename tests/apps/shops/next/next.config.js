import { resolve } from "node:path";

export default {
  agentRules: false,
  devIndicators: false,
  experimental: { agentUpgrade: false },
  productionBrowserSourceMaps: true,
  // The shop runs in shops/NAME/runs/ID, and its dependencies are installed at the top of the workspace.
  turbopack: { root: resolve("../../../..") },
};
