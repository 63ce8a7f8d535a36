import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";

export interface Server {
  port: number;
  /** `http://localhost:PORT` */
  origin: string;
  close(): Promise<void>;
}

/** Listens on loopback only, on a free port unless one is given. */
export async function serve(listener: RequestListener, wantedPort = 0): Promise<Server> {
  const server = createServer(listener).listen(wantedPort, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  return {
    port,
    origin: `http://localhost:${port}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
