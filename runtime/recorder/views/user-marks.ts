import { SENDS } from "../../../session/views/words.ts";
import { apply, guard, listen, undoAll } from "../builtins.ts";
import { formatStack, takeStack, type RawStack } from "../capture-stack.ts";
import type { Context } from "../context.ts";
import { isOwnInput } from "../own-element.ts";
import { patchSetter, type AnyFunction } from "../patch.ts";
import { Table } from "../table.ts";
import { ARIA_TOGGLE, isTextField, placeOfField } from "./read-field.ts";

/** A router scrolls its panes as it draws a page. */
const DRAWING_MS = 150;
const FRAMES = 8;

const GROUP_DEPTH = 3;

/** Whether a button follows a field in one group, as in a form, and belongs to no row or menu. */
function standsAfter(button: Element, field: Element): boolean {
  if (!(field.compareDocumentPosition(button) & Node.DOCUMENT_POSITION_FOLLOWING)) return false;
  let group: Element | null = button;
  for (let depth = 0; group && depth <= GROUP_DEPTH; group = group.parentElement, depth++) {
    if (group.contains(field)) return group !== document.body;
    if (group.matches("tr, li, article, nav, [role=row], [aria-haspopup], [aria-expanded]")) return false;
  }
  return false;
}

/** What the user has set on the current entry, and where the page answered that. */
export class UserMarks {
  /** By place, since a page may draw a field anew after each change. */
  readonly touched = new Table<string, Element>();
  scrolled = new WeakSet<object>();
  hasActed = false;
  /** Where the page cancelled the latest click. */
  stackThatCancelled: string | undefined;
  readonly #disabledAt = new Table<string, RawStack>();
  #arrivedAt = 0;

  /** `onInput` hears of each action of the user's, and `onScroll` of any scrolling. */
  watch(context: Context, onInput: () => void, onScroll: () => void): () => void {
    const on = <Fired extends Event>(type: string, mark: (target: Element, event: Fired) => void): (() => void) =>
      listen(window, type, (event: Fired) => {
        const target = event.composedPath()[0];
        if (isOwnInput(event) || !(target instanceof Element)) return;
        this.hasActed = true;
        onInput();
        mark(target, event);
      });

    const noteDisabled = guard((control: Element) =>
      this.#disabledAt.set(placeOfField(control), takeStack(onDisable, FRAMES)),
    );
    function onDisable(setter: AnyFunction, control: Element, args: unknown[]): unknown {
      if (args[0] && context.input?.event.eventPhase) noteDisabled(control);
      return apply(setter, control, args);
    }
    context.onCancelClick = (stack) => void (this.stackThatCancelled = stack);

    return undoAll([
      on("input", (field) => this.touched.set(placeOfField(field), field)),
      on("submit", (form) =>
        this.#forget((field) => (field as HTMLInputElement).form === form || form.contains(field)),
      ),
      on("keydown", (field, { key }: KeyboardEvent) => {
        if (key === "Enter" && field.localName === "input") this.#forget((other) => other === field);
      }),
      on("click", (target) => {
        this.stackThatCancelled = undefined;
        const toggle = target.closest(ARIA_TOGGLE);
        if (toggle) this.touched.set(placeOfField(toggle), toggle);
        const button = target.closest("button, [role=button], [type=button]");
        if (!button) return;
        const saysSo = SENDS.test(button.textContent || button.ariaLabel || "");
        this.#forget((field) => isTextField(field) && (saysSo || standsAfter(button, field)));
      }),
      listen(window, "scroll", ({ target }) => {
        const byUser = Math.max(context.movedAt ?? 0, context.pressedAt ?? 0) > this.#arrivedAt;
        if (target && (byUser || context.work.now() - this.#arrivedAt > DRAWING_MS)) this.scrolled.add(target);
        onScroll();
      }),
      patchSetter(HTMLButtonElement.prototype, "disabled", { apply: onDisable }),
      patchSetter(HTMLInputElement.prototype, "disabled", { apply: onDisable }),
      () => (context.onCancelClick = undefined),
    ]);
  }

  /** What the user has set goes along when the page only writes it into the URL. */
  arrive(time: number, sameEntry: boolean): void {
    this.hasActed = false;
    if (sameEntry) return;
    this.touched.clear();
    this.scrolled = new WeakSet();
    this.#arrivedAt = time;
  }

  /** Whether a button is likely to hand over something that the user has set. */
  isSentBy(button: Element): boolean {
    let found = false;
    this.touched.forEach((field) => (found ||= standsAfter(button, field)));
    return found;
  }

  stackThatDisabled(place: string): string | undefined {
    const raw = this.#disabledAt.get(place);
    return raw && formatStack(raw);
  }

  #forget(test: (field: Element) => boolean): void {
    this.touched.forEach((field, place) => test(field) && this.touched.delete(place));
  }
}
