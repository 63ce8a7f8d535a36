import type { CommandResult, Gesture, Move } from "../../session/actions/commands.ts";
import type { PageWork } from "../../session/actions/page-work.ts";
import type { ElementInfo } from "../../session/events/parts.ts";
import { describeElement } from "../recorder/describe/element.ts";
import { changePage } from "./change/change-page.ts";
import { checkWritten, findOption } from "./check-written.ts";
import { findAgain } from "./find-again.ts";
import { findElement } from "./find-element.ts";
import { foreseeUse } from "./foresee.ts";
import { PageWatch } from "./page-watch.ts";
import { aimAt, scrollAt } from "./reach.ts";
import { surveyPage } from "./survey/survey-page.ts";

/** The longest timer that counts as a part of a step. An app may redirect after a short one. */
const STEP_TIMER_MS = 1200;
const BUBBLING = { bubbles: true, cancelable: true, composed: true };

const cancel = (event: Event): void => event.preventDefault();

/** React gives a form whose action is a function a `javascript:` URL. Its handlers run, but such a URL never does. */
function cancelScripted(event: SubmitEvent): void {
  const url = event.submitter?.getAttribute("formaction") ?? (event.target as Element).getAttribute("action");
  if (/^\s*(javascript|data):/i.test(url ?? "")) event.preventDefault();
}

function click(element: Element): void {
  const fire = (type: string): boolean => element.dispatchEvent(new PointerEvent(type, BUBBLING));
  // A link's handlers run, but a javascript: or data: URL never does.
  if (/^(javascript|data):/.test(element.closest("a")?.protocol ?? "")) addEventListener("click", cancel, true);
  ["pointerdown", "mousedown", "pointerup", "mouseup", "click"].forEach(fire);
  removeEventListener("click", cancel, true);
}

type Pointing = Extract<Move, { kind: "hover" | "double-click" }>;

const isPointing = (move: Move): move is Pointing => move.kind === "hover" || move.kind === "double-click";

function point(element: Element, kind: Pointing["kind"]): void {
  const types = kind === "hover" ? ["pointerover", "pointerenter", "mouseover", "mouseenter"] : ["dblclick"];
  if (kind === "double-click") [element, element].forEach(click);
  for (const type of types) element.dispatchEvent(new PointerEvent(type, BUBBLING));
}

function aim(wanted: ElementInfo): CommandResult {
  const element = findAgain(wanted);
  if (!element) return { ok: false, message: "The element is gone." };
  const at = aimAt(element);
  if (!at) return { ok: false, blocked: true, message: "Something covers the element." };
  return { ok: true, point: at, element: describeElement(element, true, new Map()) };
}

function makeGesture(field: HTMLInputElement, gesture: Gesture): void {
  const fire = (type: string): boolean =>
    field.dispatchEvent(
      "key" in gesture ? new KeyboardEvent(type, { ...BUBBLING, key: gesture.key }) : new Event(type, BUBBLING),
    );
  field.focus?.();
  if (gesture.kind === "fill") {
    const option = field instanceof HTMLSelectElement ? findOption(field, gesture.value) : undefined;
    // Past the element's own property, through which React would take the change for its own.
    if ("value" in field)
      Reflect.set(Object.getPrototypeOf(field) as object, "value", option?.value ?? gesture.value, field);
    else (field as Element).textContent = gesture.value;
    ["input", "change"].forEach(fire);
  } else if (gesture.kind === "press") {
    if (fire("keydown") && gesture.key === "Enter") {
      const { form } = field;
      const button = field.matches("a, button, summary")
        ? field
        : form?.querySelector(":default:is(button, [type=submit])");
      if (button && !field.matches("textarea")) click(button);
      else if (field.matches("input")) form?.requestSubmit();
    }
    fire("keyup");
  } else if (gesture.kind === "submit") HTMLFormElement.prototype.requestSubmit.call(field);
  else if (gesture.kind !== "check" || field.checked !== gesture.checked) click(field);
}

function foresee(field: HTMLInputElement, gesture: Gesture): CommandResult {
  const { kind } = gesture;
  if (kind === "fill" || (kind === "press" && gesture.key !== "Enter")) return { ok: true };
  return { ok: true, ...foreseeUse(field, kind === "press" ? "enter" : kind === "submit" ? kind : "click") };
}

/** The browser's address bar and Reload button fire no navigate event, so the app gets no say in this one. */
function load({ url, replace }: Extract<Move, { kind: "load" }>): void {
  if (url && !/^https?:/.test(url)) throw new Error("Only http and https URLs are replayed.");
  const { prototype } = NavigateEvent;
  const { intercept, preventDefault } = prototype;
  prototype.intercept = prototype.preventDefault = () => {};
  try {
    if (url) navigation.navigate(url, { history: replace ? "replace" : "push" });
    else location.reload();
  } finally {
    Object.assign(prototype, { intercept, preventDefault });
  }
}

function settle(
  work: PageWork,
  { ms, patience, since, glance }: Extract<Move, { kind: "settle" }>,
  answer: (result: CommandResult) => void,
): void {
  const watch = new PageWatch(work, since);
  const listening = new AbortController();
  function finish(result: CommandResult): void {
    if (listening.signal.aborted) return;
    listening.abort();
    watch.end();
    answer(result);
  }
  addEventListener("pagehide", () => finish({ ok: true, unloading: true }), { signal: listening.signal });
  watch.rest({ quiet: ms, timers: Math.min(patience, STEP_TIMER_MS), patience, ...glance }).then(
    (rested) => finish({ ok: true, busy: !rested, pending: watch.pending(), held: work.heldUrls() }),
    (error: Error) => finish({ ok: false, message: error.message }),
  );
}

/** Makes one move of a session's replay, with the events that a user's would have. */
export function makeMove(
  work: PageWork,
  act: (work: () => void) => void,
  move: Move,
  answer: (result: CommandResult) => void,
): void {
  try {
    if (move.kind === "settle") return settle(work, move, answer);
    if (move.kind === "survey") return answer({ ok: true, survey: surveyPage(move.exclude) });
    if (move.kind === "change") return answer({ ok: changePage(move.change, move.lasting) });
    if (move.kind === "load") act(() => load(move));
    else if (move.kind === "scroll") scrollAt(move.by, move.at);
    else if (move.kind === "aim") return answer(aim(move.element));
    else {
      const asVisitor = "asVisitor" in move || isPointing(move);
      const element = (asVisitor ? findAgain : findElement)(move.element) as HTMLInputElement | undefined;
      // Only a journey's step does not know its element's tag.
      if (move.element.tag === "" && !isPointing(move)) checkWritten(element, move);
      if (!element) throw new Error("The element is gone.");
      if (isPointing(move)) {
        act(() => point(element, move.kind));
        return answer({ ok: true });
      }
      if ("dry" in move && move.dry) return answer(foresee(element, move));
      // After the app's own listeners, which pass over an event that is already cancelled.
      addEventListener("submit", cancelScripted);
      try {
        act(() => makeGesture(element, move));
      } finally {
        removeEventListener("submit", cancelScripted);
      }
    }
    answer({ ok: true });
  } catch (error) {
    answer({ ok: false, message: (error as Error).message });
  }
}
