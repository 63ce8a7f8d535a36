import { plainLine } from "../../session/plain-text.ts";
import { note } from "../terminal.ts";

/** Where there is no terminal, as in CI, a status is a line of its own, and so comes seldom. */
const LOG_EVERY_MS = 10_000;

/** A status line on stderr, under lines that visit. */
export class Progress {
  #status = "";
  #loggedAt = Date.now();

  show(status: string): void {
    this.#status = status;
    if (process.stderr.isTTY) return this.#draw(status);
    if (Date.now() - this.#loggedAt < LOG_EVERY_MS) return;
    this.#loggedAt = Date.now();
    note(status);
  }

  say(line: string): void {
    this.#draw("");
    note(line);
    this.#draw(this.#status);
  }

  end(): void {
    this.#draw((this.#status = ""));
  }

  #draw(status: string): void {
    const { isTTY, columns } = process.stderr;
    if (isTTY) process.stderr.write(`\r\x1b[K${plainLine(status).slice(0, (columns || 80) - 1)}`);
  }
}
