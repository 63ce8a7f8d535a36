import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { serve } from "../node/serve.ts";
import { median, type Figure } from "./measure.ts";

const SECTIONS = ["ash", "bay", "cove", "dune", "firth", "gulf", "holm", "isle", "loch", "mere"];
const [FEW, MANY] = [100, 1000];
/** Tabs come and go, so memory is read at each of this many pages before a count, and the median taken. */
const READINGS = 21;

/** The resident memory of a process and of all that it has started, in MB. */
function memoryOf(root: number): number {
  const lines = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const rows = lines.map((line) => line.trim().split(/\s+/).map(Number));
  const sum = (pid: number): number =>
    rows.reduce(
      (total, [own = 0, parent, size = 0]) => total + (own === pid ? size : parent === pid ? sum(own) : 0),
      0,
    );
  return sum(root) / 1024;
}

/** Audits a site with no end, each of whose pages is of a new kind, and reads the command's memory as it goes. */
export default async function benchmark(): Promise<Figure[]> {
  const seen = new Set<string>();
  const readings: number[] = [];
  const site = await serve(({ url = "/" }, response) => {
    const links = SECTIONS.map((name) => `<li><a href="${url.replace(/\/$/, "")}/${name}">${name}</a>`);
    response
      .writeHead(200, { "content-type": "text/html" })
      .end(`<!doctype html><h1>${url}</h1><ul>${links.join("")}</ul>`);
    if (seen.size === seen.add(url).size || seen.size > MANY) return;
    const isRead = [FEW, MANY].some((count) => seen.size <= count && seen.size > count - READINGS);
    if (isRead) readings.push(memoryOf(child.pid ?? 0));
    if (seen.size === MANY) child.kill();
  });
  const command = [
    "dist/lib/node/cli/main.js",
    "audit",
    site.origin,
    "--max-time",
    "7200",
    "--output",
    ".cache/bench-audit",
  ];
  const child = spawn(process.execPath, command, { stdio: "ignore" });
  await once(child, "close");
  await site.close();
  if (seen.size < MANY) throw new Error(`The audit ended after ${seen.size} pages.`);
  const [few, many] = [median(readings.slice(0, READINGS)), median(readings.slice(READINGS))];
  const detail = `${many.toFixed(0)} MB against ${few.toFixed(0)} MB, with the browser's`;
  return [{ name: "Memory at 1,000 pages, against 100", value: many / few, unit: "×", limit: 2, detail }];
}
