import type { ElementInfo } from "../../events/parts.ts";
import type { EventOf, SessionEvent } from "../../events/schema.ts";
import type { Navigation } from "../../history.ts";

/** Whether the developer made the call, from the console or a test, and not the page by itself. */
const isDriven = (stack: string | undefined): boolean =>
  stack !== undefined && (!stack.includes("://") || /\bUtilityScript\b|@debugger eval code/.test(stack));

export const isOwn = ({ cause }: Navigation): boolean => cause.kind === "navscope";

/** When somebody last did something in the tab. Times are 0 for never. Lost events count as all kinds of input. */
export class Presence {
  /** Anything that a navigation could be the wanted effect of, even if a test or Navscope did it. */
  inputAt = 0;
  /** Only what gives a page user activation. */
  activatedAt = 0;
  /** The link or form that the user last used. */
  followed: { url: string | undefined; element: ElementInfo; time: number } | undefined;

  /** The latest push in any frame, as of the event before this one. */
  pushed: Navigation | undefined;
  /** The latest click, in any frame. */
  click: EventOf<"click"> | undefined;

  readonly #paths = new Map<string, string>();
  /** By frame path: when the user last used that frame or one inside it. */
  readonly #usedAt = new Map<string, number>();

  usedAt(frame: string): number {
    return this.#usedAt.get(this.#paths.get(frame) ?? "") ?? 0;
  }

  note(event: SessionEvent): void {
    const { frame, time } = event;
    switch (event.type) {
      case "document":
      case "snapshot":
      case "pageshow":
        this.#paths.set(frame, event.path.slice(0, 32).join("/"));
        return;
      case "click":
      case "keydown":
      case "input":
      case "submit":
        if (event.synthetic && !event.by) {
          // Test tools click by script. Apps submit forms by script in the course of a redirect.
          if (event.type !== "submit") this.#input(time);
          return;
        }
        this.#activate(frame, time);
        if (event.type === "click") this.click = event;
        if (event.type === "click") this.followed = { url: event.element.href, element: event.element, time };
        if (event.type === "submit") this.followed = { url: event.action, element: event.element, time };
        return;
      case "navigate":
        if (event.pressedAt) this.#activate(frame, event.pressedAt);
        if (event.movedAt) this.#use(frame, event.movedAt);
        if (event.userInitiated && event.navigationType !== "traverse") this.#activate(frame, time);
        // A test's call is still on the stack of the redirects that it sets off.
        if (isDriven(event.stack) && !(event.sameTask && event.stack?.includes("://"))) this.#drive(time);
        if (event.by) this.#input(time);
        return;
      case "call":
        if (event.by || isDriven(event.stack)) this.#input(time);
        return;
      case "gap":
        this.#activate(frame, time);
        return;
      default:
    }
  }

  #input(time: number): void {
    this.inputAt = Math.max(this.inputAt, time);
  }

  /** The console and test drivers run their code as a user gesture. */
  #drive(time: number): void {
    this.#input(time);
    this.activatedAt = Math.max(this.activatedAt, time);
  }

  #use(frame: string, time: number): void {
    this.#input(time);
    if (time <= this.usedAt(frame)) return;
    let path = this.#paths.get(frame) ?? "";
    for (; path; path = path.slice(0, Math.max(0, path.lastIndexOf("/")))) this.#usedAt.set(path, time);
  }

  #activate(frame: string, time: number): void {
    this.#use(frame, time);
    this.activatedAt = Math.max(this.activatedAt, time);
  }
}
