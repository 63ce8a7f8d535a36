import type { Control } from "../../../session/actions/survey.ts";
import { OPENS_LIST, type Found } from "./find-controls.ts";

const FIELDS = `input:not([type=hidden], [type=button], [type=submit]), textarea, select, ${OPENS_LIST}`;
/** How many levels above a button the fields of a form with no `<form>` are looked for. */
const FORM_LEVELS = 4;

const SAMPLES: Record<string, string> = {
  email: "a@example.com",
  url: "https://example.com",
  tel: "5550100",
  number: "2",
  numeric: "12345",
  decimal: "2",
  "postal-code": "12345",
  date: "2030-01-15",
  time: "12:30",
  month: "2030-01",
  week: "2030-W03",
  "datetime-local": "2030-01-15T12:30",
};
const FALLBACKS = [
  "a@example.com",
  "12345",
  "Sample text for this field",
  "2030-01-15",
  "AB123",
  "https://example.com",
];

function fitsPattern(text: string, { pattern, minLength, maxLength }: HTMLInputElement): boolean {
  if (text.length < minLength || (maxLength >= 0 && text.length > maxLength)) return false;
  try {
    return !pattern || new RegExp(`^(?:${pattern})$`, "v").test(text);
  } catch {
    return true;
  }
}

/** Texts that a field may take, likeliest first. `particular`: a plain word would not do. */
function samplesFor(field: HTMLInputElement): { samples: string[]; particular: boolean } {
  const { type, inputMode, autocomplete, min, max, placeholder, minLength } = field;
  const typed = min || (Number(max) < 2 && max) || (SAMPLES[type] ?? SAMPLES[inputMode] ?? SAMPLES[autocomplete]);
  if (typed && type !== "text" && type !== "tel") return { samples: [typed], particular: true };
  const padded = "test".padEnd(Math.min(minLength, 200), "s");
  const all = [...(typed ? [typed] : []), padded, ...FALLBACKS, placeholder, "1234", "ABC", "1234567890"];
  const samples = all.filter((text) => text && text.length <= 200 && fitsPattern(text, field));
  return { samples, particular: samples[0] !== "test" };
}

/** The form of a button, or the box that has it after some fields and has no list of things. */
function formOfButton(button: Element): Element | undefined {
  const form =
    (button as Partial<HTMLButtonElement>).form ?? button.closest("form, [role=form], [role=dialog], dialog");
  if (form) return form;
  let box = button.parentElement;
  for (let level = 0; box && level < FORM_LEVELS; level++, box = box.parentElement)
    if (box.querySelector(FIELDS)) return box.querySelector("table, [role=grid], nav") ? undefined : box;
  return undefined;
}

/** A form with no submit button is sent by one of the buttons after its fields. */
function sends(button: Element, form: Element): boolean {
  if (form instanceof HTMLFormElement && button.matches(":default, [type=submit]")) return true;
  const last = Array.from(Element.prototype.querySelectorAll.call(form, FIELDS)).findLast((one) =>
    one.checkVisibility(),
  );
  const follows = last && last.compareDocumentPosition(button) & Node.DOCUMENT_POSITION_FOLLOWING;
  return Boolean(follows) && !Element.prototype.querySelector.call(form, ":default:is(button, [type=submit])");
}

/** Tells which of a page's controls make up each form, and what each field takes. */
export class Forms {
  readonly #forms: Element[] = [];
  readonly #senders = new Map<Element, Element>();

  constructor(found: readonly Found[]) {
    for (const { element, kind, menu } of found) {
      const isButton = kind === "button" && element.matches(`:is(button, input, [role=button]):not(${OPENS_LIST})`);
      const form = isButton && (!menu || element.closest("form")) ? formOfButton(element) : undefined;
      if (!form || !sends(element, form)) continue;
      if (!this.#forms.includes(form)) this.#forms.push(form);
      this.#senders.set(element, form);
    }
  }

  describe({ element, field = element, kind }: Found): Pick<Control, "sends" | "field" | "value"> {
    const sent = this.#senders.get(element);
    if (sent) return { sends: this.#forms.indexOf(sent) };
    const opens = field.matches(OPENS_LIST) || (kind === "button" && field.matches("input[readonly]"));
    if (!opens && kind !== "text" && kind !== "select" && kind !== "toggle") return {};

    const input = field as HTMLInputElement;
    const options = kind === "select" ? Array.from((field as HTMLSelectElement).options) : [];
    const other = options.find(({ selected, disabled, value }) => !selected && !disabled && value);
    const { samples, particular } = kind === "text" ? samplesFor(input) : { samples: [], particular: false };
    const form = this.#forms.findLastIndex((one) => Node.prototype.contains.call(one, field));
    return {
      value: other?.value ?? (particular ? samples[0] : undefined),
      field: {
        form: form < 0 ? undefined : form,
        alone: form >= 0 && Element.prototype.querySelectorAll.call(this.#forms[form], FIELDS).length === 1,
        opens,
        blank: kind === "toggle" ? !field.matches(":checked, [aria-checked=true]") : opens || !input.value,
        refused: field.matches(":invalid, [aria-invalid=true]"),
        samples,
      },
    };
  }
}
