import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";
import { request } from "playwright-core";
import { preview } from "vite";
import { serve } from "../../node/serve.ts";
import type { Installed } from "./install.ts";

export const HOST = "127.0.0.1";
const START_TIMEOUT_MS = 120_000;

/** A throwaway folder and a port, with the means to set an application up in them. */
export interface Site {
  installed: Installed;
  folder: string;
  port: number;
  origin: string;
  write(path: string, text: string): Promise<void>;
  /** Runs a command to its end. */
  run(command: string, ...args: string[]): Promise<void>;
  /** Starts a server, and waits until it answers at `path`. */
  launch(path: string, command: string[], env?: Record<string, string>): Promise<void>;
  serveFolder(path: string): Promise<void>;
  /** Sends a login form with the token that it carries, and gives the file of the storage state. */
  signIn(path: string, tokenField: string, fields: Record<string, string>): Promise<string>;
  close(): Promise<void>;
}

export async function freePort(): Promise<number> {
  const server = await serve(() => {});
  await server.close();
  return server.port;
}

export async function openSite(installed: Installed): Promise<Site> {
  const folder = await mkdtemp(join(tmpdir(), "navscope-real-app-"));
  const port = await freePort();
  const origin = `http://${HOST}:${port}`;
  const env = {
    ...process.env,
    HOME: folder,
    DO_NOT_TRACK: "1",
    PATH: installed.bin + delimiter + process.env["PATH"],
  };
  const stops: (() => Promise<unknown>)[] = [];

  return {
    installed,
    folder,
    port,
    origin,
    async write(path, text) {
      await mkdir(dirname(join(folder, path)), { recursive: true });
      await writeFile(join(folder, path), text);
    },
    async run(command, ...args) {
      const running = promisify(execFile)(command, args, { cwd: folder, env });
      running.child.stdin?.end();
      await running;
    },
    async launch(path, [command = "", ...args], more) {
      const child = spawn(command, args, { cwd: folder, env: { ...env, ...more }, stdio: ["ignore", "pipe", "pipe"] });
      let output = "";
      for (const stream of [child.stdout, child.stderr])
        stream.on("data", (text) => (output = (output + text).slice(-2000)));
      await once(child, "spawn");
      const ended = once(child, "exit");
      stops.push(() => (child.kill("SIGKILL"), ended));
      const deadline = performance.now() + START_TIMEOUT_MS;
      const answers = (): Promise<boolean> =>
        fetch(origin + path).then(
          ({ ok }) => ok,
          () => false,
        );
      while (!(await answers())) {
        if (child.exitCode !== null || performance.now() > deadline)
          throw new Error(`${command} did not start.\n${output}`);
        await delay(200);
      }
    },
    async serveFolder(path) {
      const server = await preview({
        configFile: false,
        root: folder,
        appType: "mpa",
        build: { outDir: path },
        preview: { host: HOST, port, strictPort: true },
      });
      stops.push(() => server.close());
    },
    async signIn(path, tokenField, fields) {
      const client = await request.newContext({ baseURL: origin });
      try {
        const page = await (await client.get(path)).text();
        const token = new RegExp(`name="${tokenField}" value="([^"]*)"`).exec(page)?.[1] ?? "";
        const answer = await client.post(path, { form: { ...fields, [tokenField]: token }, maxRedirects: 0 });
        if (!answer.headers()["location"])
          throw new Error(`The login at ${path} was refused, with ${answer.status()}.`);
        const file = join(folder, "signed-in.json");
        await client.storageState({ path: file });
        return file;
      } finally {
        await client.dispose();
      }
    },
    async close() {
      await Promise.all(stops.map((stop) => stop()));
      await rm(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
