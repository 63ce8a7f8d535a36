import type { ElementInfo } from "../session/events/parts.ts";
import type { Redaction } from "../session/file-format.ts";
import { isKey } from "../session/journey/keys.ts";
import { plainLine } from "../session/plain-text.ts";
import { OMITTED, PLACEHOLDERS, isPlaceholder } from "../session/redaction/placeholder.ts";
import { describeStep, shortUrl } from "../session/replay/describe.ts";
import { headingPattern } from "../session/replay/headings.ts";
import { withoutCredentials } from "../session/replay/match-url.ts";
import { valuesNeeded } from "../session/replay/needs.ts";
import { urlOfAction, type FrameAddress, type ReplayPlan, type Step } from "../session/replay/step.ts";
import { comment, literal, urlPattern } from "./source-text.ts";

/** Near the browser's limit, which entries are left depends on what the tab held before. */
const NEAR_EVICTION = 49;

/** A JSX attribute has no escapes, and reads entities, so anything but plain text goes in braces. */
const text = (name: string, value: string): string =>
  /["&\\]|\s\s/.test(value) || plainLine(value) !== value || !value.isWellFormed()
    ? `${name}={${literal(value)}}`
    : `${name}="${value}"`;

const remark = (words: string): string =>
  `{/* ${plainLine(words).replaceAll("*/", "*\\/").replaceAll("@", "(at)")} */}`;

/** By name where that tells it from the rest, and by CSS where it does not. */
function target({ selector, tag, role, name, vague, byText }: ElementInfo, clicked: boolean): string {
  const [start = "", rest] = name?.split(PLACEHOLDERS) ?? [];
  const field = /^(input|select|textarea)$/.test(tag) && role !== "button";
  const kind = field ? "label" : clicked && (role === "link" || role === "button") ? role : undefined;
  if (!kind || !start.trim() || vague || byText) return text("selector", selector);
  return text(kind, rest === undefined ? start : `${start}…`);
}

function frameOf({ path, name }: FrameAddress): string[] {
  if (path.length === 0) return [];
  return [name ? text("frame", name) : `frame={[${path.map(Number).join(", ")}]}`];
}

class JourneyWriter {
  readonly tags = new Set<string>();
  readonly #plan: ReplayPlan;
  readonly #redactions: readonly Redaction[];
  /** False once a step has been written otherwise than it was made, which may leave other entries. */
  #faithful = true;

  constructor(plan: ReplayPlan, redactions: readonly Redaction[]) {
    this.#plan = plan;
    this.#redactions = redactions;
  }

  #tag(name: string, ...attributes: string[]): string {
    this.tags.add(name);
    return `<${[name, ...attributes].join(" ")} />`;
  }

  /** A path that begins with two slashes would be read as another host. */
  #relative(url: string): string {
    const short = shortUrl(withoutCredentials(url), this.#plan.origin);
    return short.startsWith("//") ? url : short;
  }

  /** The name to ask for a value by. Where two share one, the placeholder tells them apart. */
  #nameOf(id: string, name: string): string {
    return this.#redactions.filter((other) => other.name === name).length > 1 ? id : name;
  }

  /** The first is whole, and so says where the app is. */
  #visit(url: string, replace = false): string {
    const written = this.tags.has("Visit") ? this.#relative(url) : withoutCredentials(url);
    const asking = written.replace(/([^?&=#]{1,100})=(__redacted_\d+__)(?=[&#]|$)/g, (all, name: string, id: string) =>
      this.#nameOf(id, name) === name ? `${name}=${OMITTED}` : all,
    );
    return this.#tag("Visit", text("url", asking), ...(replace ? ["replace"] : []));
  }

  #perform(step: Step): string[] {
    const { action } = step;
    const frame = frameOf(step.frame);
    switch (action.kind) {
      case "visit":
        return [this.#visit(action.url, action.replace)];
      case "reload":
        return [this.#tag("Reload")];
      case "traverse": {
        const steps = Math.abs(action.delta);
        return [this.#tag(action.delta < 0 ? "Back" : "Forward", ...(steps > 1 ? [`steps={${steps}}`] : []))];
      }
      case "click":
        return [this.#tag("Click", target(action.element, true), ...frame)];
      case "press":
        if (!isKey(action.key)) return [remark(`Left out, since a journey has no such key: ${action.key}`)];
        return [this.#tag("Press", text("key", action.key), target(action.element, true), ...frame)];
      case "check":
        return [this.#tag("Fill", target(action.element, false), `checked={${action.checked}}`, ...frame)];
      case "fill": {
        const [need] = isPlaceholder(action.value) ? valuesNeeded(action, this.#redactions) : [];
        const value = need ? text("secret", this.#nameOf(need.id, need.name)) : text("value", action.value);
        return [this.#tag("Fill", target(action.element, false), value, ...frame)];
      }
      case "submit":
      case "repeat":
        return this.#substitute(step);
    }
  }

  /** For what a script did, from the console or a test. A journey only does what a user can. */
  #substitute(step: Step): string[] {
    const action = step.fallback?.action ?? step.action;
    const again = action.kind === "repeat" && step.frame.path.length === 0 ? action.command.again : undefined;
    const url = urlOfAction(action);
    const what = describeStep(step, this.#plan.origin);
    if (again && "kind" in again && again.kind === "reload") return [this.#tag("Reload")];
    if (again && "place" in again && url && !again.post && !step.post)
      return [remark(`A script did this, with no page load: ${what}`), this.#visit(url, again.type === "replace")];
    return [remark(`Left out, since a script did it: ${what}`)];
  }

  #expect({ expected }: Step): string[] {
    const top = expected?.entries.find(({ frame }) => frame === "");
    const url = top?.urls[top.index];
    if (!top || !url) return [];
    const short = this.#relative(url);
    const pattern = urlPattern(short, "^");
    const attributes = [pattern ? `url={${pattern}}` : text("url", short)];
    const { heading } = expected ?? {};
    if (heading) {
      const source = headingPattern(heading);
      attributes.push(source ? `heading={new RegExp(${literal(source)})}` : text("heading", heading));
    }
    if (this.#faithful && top.urls.length < NEAR_EVICTION) attributes.push(`index={${top.index}}`);
    return [this.#tag("Expect", ...attributes)];
  }

  step(step: Step): string[] {
    const lines = this.#perform(step);
    const navigations = step.expected?.navigations ?? [];
    const leftOut = lines.every((line) => line.startsWith("{"));
    if (leftOut) {
      this.#faithful &&= navigations.every(({ inPlace }) => inPlace);
      return lines;
    }
    if (navigations.some(({ interrupted }) => interrupted)) {
      this.#faithful = false;
      return [...lines, remark("The user did not wait for this navigation. A journey does.")];
    }
    return navigations.length > 0 || step.action.kind === "visit" ? [...lines, ...this.#expect(step)] : lines;
  }
}

/** A journey that makes the plan's steps, and expects the URL, the heading and the entry after each navigation. */
export function writeJourney(plan: ReplayPlan, redactions: readonly Redaction[] = []): string {
  const writer = new JourneyWriter(plan, redactions);
  const body = plan.steps.flatMap((step) => writer.step(step));
  return [
    "/** @jsxImportSource navscope/journey */",
    `import { ${Array.from(writer.tags).sort().join(", ")} } from "navscope/journey";`,
    "",
    ...plan.notes.map((note) => comment(note.replaceAll("@", "(at)"))),
    "export default (",
    "  <>",
    ...body.map((line) => `    ${line}`),
    "  </>",
    ");",
    "",
  ].join("\n");
}
