import type { RealApp } from "./real-app.ts";
import { upTo } from "./seed.ts";
import { freePort, HOST } from "./site.ts";

const IN_A_NAMESPACE = ["workflows", "activities", "schedules", "batch-operations", "workers", "archival"];

/** A single-page app on SvelteKit. */
export const temporal: RealApp = {
  packages: { from: "conda-forge", specs: ["temporalio-cli=1.7.0"] },
  start: "/",
  menu: ["/namespaces", ...IN_A_NAMESPACE.map((page) => `/namespaces/default/${page}`), "/nexus", "/import/events"],
  bugs: [
    { name: "The start page traps Back", rules: ["back-trap"], where: /\/namespaces\/default\/workflows(?!\/)/ },
    { name: "The workflow list's offset is lost", rules: ["scroll-lost"], where: /\/workflows(?!\/)/ },
  ],
  async setUp({ port, launch, run }) {
    const service = await freePort();
    const server = `temporal server start-dev --ip ${HOST} --port ${service} --ui-port ${port} --namespace other`;
    await launch("/api/v1/namespaces/default", server.split(" "), { TEMPORAL_NOTIFY_ON_NEW_VERSION: "false" });
    const tell = (words: string): Promise<void> =>
      run("temporal", ...words.split(" "), "--address", `${HOST}:${service}`);
    for (const number of upTo(30)) {
      await tell(
        `workflow start --workflow-id order-${number} --type Order${number % 3} --task-queue orders --input ${number}`,
      );
    }
    await tell("workflow terminate --workflow-id order-1");
    await tell(
      "schedule create --schedule-id stocktaking --interval 240h --workflow-id count --type Count --task-queue orders",
    );
  },
};
