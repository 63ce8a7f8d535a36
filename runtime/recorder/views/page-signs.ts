import type { ViewContent } from "../../../session/events/view.ts";

const SIGNS_IN = "[autocomplete~=username], [autocomplete~=webauthn], [autocomplete~=one-time-code]";
const EMAIL = "[type=email], [autocomplete~=email], [inputmode=email]";
/** A page with no more lines than these has nothing on it but its form, or its word that it is loading. */
const BARE_LINES = { form: 12, waiting: 3 };
const TRAILS_OFF = /^.{2,30}(\.{3}|…)$/;

/** Tells from a page's structure, in any language, that it asks for a login or is loading. */
export class PageSigns {
  hasPassword = false;
  #namesUser = false;
  #textFields = 0;
  #asksForEmail = false;
  #trailing: string | undefined;

  /** `side`: it is in a menu or a footer, as a newsletter's field is. */
  noteTextField(field: Element, side: boolean): void {
    this.hasPassword ||= field.matches("[type=password]");
    if (side) return;
    this.#namesUser ||= field.matches(SIGNS_IN);
    this.#asksForEmail ||= field.matches(EMAIL);
    this.#textFields++;
  }

  noteLine(line: string, element: Element, view: ViewContent): void {
    if (!TRAILS_OFF.test(line) || element.closest("a, button:enabled, label, [role=combobox]")) return;
    if (element.closest("[role=status], [aria-live], :disabled")) view.waits ||= line;
    else this.#trailing ??= line;
  }

  /** Call it before the lines of menus and footers are added. */
  conclude(view: ViewContent): void {
    const { length } = view.lines;
    const isBareForm = this.#asksForEmail && length <= BARE_LINES.form;
    if (this.hasPassword || (this.#textFields === 1 && (this.#namesUser || isBareForm))) view.login = true;
    if (this.#trailing && length <= BARE_LINES.waiting && this.#textFields === 0) view.waits ||= this.#trailing;
  }
}
