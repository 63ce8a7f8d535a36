import type { Gesture } from "../session/actions/commands.ts";
import type { Redaction } from "../session/file-format.ts";
import { shortUrl } from "../session/replay/describe.ts";
import { fillValues } from "../session/replay/needs.ts";
import { urlOfAction, type StepAction, type FrameAddress } from "../session/replay/step.ts";
import { repeatCode } from "./page-code.ts";
import { elementLocator, frameLocator } from "./playwright-locator.ts";
import { comment, literal } from "./source-text.ts";

export const useBaseUrl = (origin: string): string[] => [
  comment("The app is at BASE_URL, or at the baseURL of the config, or else where it was recorded."),
  `test.use({ baseURL: ({ baseURL }, use) => use(process.env.BASE_URL ?? baseURL ?? ${literal(origin)}) });`,
];

export const SECRET_HELPER = `/** A value that the recording does not hold. */
function secret(name: string): string {
  const value = process.env[name];
  if (value === undefined) throw new Error(\`Set the environment variable \${name}.\`);
  return value;
}`;

/** Stands in a string for a secret until that string is written as code. It survives URL encoding. */
const SLOT = /__secret_([A-Z\d_]+?)_slot__/;

/** Writes actions as Playwright calls. A value that the file lacks comes from an environment variable. */
export class ActionWriter {
  /** From what a value is known by in the file to its environment variable. */
  readonly variables: Map<string, string>;
  readonly #origin: string;
  readonly #redactions: readonly Redaction[];

  constructor(origin: string, redactions: readonly Redaction[], variables = new Map<string, string>()) {
    this.variables = variables;
    this.#origin = origin;
    this.#redactions = redactions;
  }

  #slotFor(id: string, name: string): string {
    const base = `NAVSCOPE_${
      name
        .toUpperCase()
        .match(/[A-Z\d]+/g)
        ?.join("_") ?? "SECRET"
    }`;
    const taken = Array.from(this.variables.values()).includes(base);
    if (!this.variables.has(id)) this.variables.set(id, taken ? `${base}_${this.variables.size + 1}` : base);
    return `__secret_${this.variables.get(id)}_slot__`;
  }

  #text(text: string, inUrl = false): string {
    const code = text.split(SLOT).map((part, at) => {
      if (at % 2 === 0) return part && literal(part);
      return inUrl ? `encodeURIComponent(secret("${part}"))` : `secret("${part}")`;
    });
    return code.filter(Boolean).join(" + ") || '""';
  }

  /** A path that begins with two slashes would be read as another host. */
  relative(url: string): string {
    const short = shortUrl(url, this.#origin);
    return short.startsWith("//") ? url : short;
  }

  #gesture(gesture: Gesture, frame: FrameAddress): string {
    const element = elementLocator(frame, gesture.element);
    switch (gesture.kind) {
      case "click":
        return `await ${element}.click();`;
      case "check":
        return `await ${element}.${gesture.checked ? "check" : "uncheck"}();`;
      case "press":
        return `await ${element}.press(${literal(gesture.key)});`;
      case "submit":
        return `await ${element}.evaluate((form: HTMLFormElement) => form.requestSubmit());`;
      case "fill":
        return `await ${element}.${gesture.element.tag === "select" ? "selectOption" : "fill"}(${this.#text(gesture.value)});`;
    }
  }

  /** `moves`: a traversal is sure to move the top frame, which Playwright's own Back and Forward wait for. */
  write(recorded: StepAction, frame: FrameAddress, moves: boolean): string[] {
    const action = fillValues(recorded, this.#redactions, ({ id, name }) => this.#slotFor(id, name));
    const url = this.#text(this.relative(urlOfAction(action) ?? ""), true);
    switch (action.kind) {
      case "visit":
        return [
          action.replace ? `await page.evaluate((url) => location.replace(url), ${url});` : `await page.goto(${url});`,
        ];
      case "reload":
        return ["await page.reload();"];
      case "traverse": {
        const own = Math.abs(action.delta) === 1 && moves;
        return [
          own
            ? `await page.go${action.delta < 0 ? "Back" : "Forward"}();`
            : `await page.evaluate(() => history.go(${action.delta}));`,
        ];
      }
      case "repeat": {
        const scope = frame.path.length === 0 ? "page" : `${frameLocator(frame)}.locator(":root")`;
        const parameters = urlOfAction(action) ? (frame.path.length === 0 ? "url" : "_, url") : "";
        const body = repeatCode(action, "url").map((line) => `  ${line}`);
        return [`await ${scope}.evaluate((${parameters}) => {`, ...body, parameters ? `}, ${url});` : "});"];
      }
      default:
        return [this.#gesture(action, frame)];
    }
  }
}
