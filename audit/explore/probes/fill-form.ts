import type { SafetyRules } from "../../safety/safety-rules.ts";
import { banOn } from "../../safety/harm.ts";
import type { AuditStep } from "../../../drive/step.ts";
import type { FramedControl, PageSurvey, Walk } from "../../walk/walk.ts";

/** The fields of one form that are filled, and how often it is sent with other values. */
const FIELDS = 24;
const ROUNDS = 4;
/** A list may lead to another, as a country does to its towns. */
const LIST_LEVELS = 3;

export const clickOn = ({ element, frame }: FramedControl): AuditStep => ({
  action: { kind: "click", element },
  ...(frame && { frame }),
});

const idOf = ({ element, frame }: FramedControl): string => `${frame?.path.join() ?? ""} ${element.selector}`;

/** The steps of a form that was sent several times, as if each field had been given its last value at once. */
export function withoutRefusedValues<Step extends AuditStep>(steps: Step[]): Step[] {
  const targetOf = ({ action }: AuditStep): string =>
    "element" in action ? `${action.kind} ${action.element.selector}` : "";
  const isRefilled = (step: Step, at: number): boolean =>
    step.action.kind === "fill" && steps.findLastIndex((other) => targetOf(other) === targetOf(step)) > at;
  if (!steps.some(isRefilled)) return steps;
  const lastFill = steps.findLastIndex(({ action }) => action.kind === "fill");
  const sending = targetOf(steps[lastFill + 1] ?? (steps[0] as Step));
  return steps.filter((step, at) => !isRefilled(step, at) && !(at < lastFill && targetOf(step) === sending));
}

/** Fills a form's blank fields and sends it. While it marks fields as invalid, those get other values. */
export class FormFiller {
  readonly #walk: Walk;
  readonly #safety: SafetyRules;
  readonly #sender: FramedControl;
  readonly #word: string;
  /** By field, how many values it has been given. */
  readonly #given = new Map<string, number>();

  constructor(walk: Walk, safety: SafetyRules, sender: FramedControl, word: string) {
    this.#walk = walk;
    this.#safety = safety;
    this.#sender = sender;
    this.#word = word;
  }

  async send(): Promise<void> {
    const walk = this.#walk;
    const { url } = walk;
    for (let round = 0; round < ROUNDS; round++) {
      const fields = this.#fieldsIn(await this.#survey());
      // Once it has been sent, a field that is new is of its next step.
      const wanted = fields.filter((one) => (round === 0 ? this.#isNeeded(one, fields) : one.field?.refused));
      const known = round === 0 || fields.some((one) => this.#given.has(idOf(one)));
      let filled = 0;
      for (const field of known ? wanted.slice(0, FIELDS) : [])
        if (await this.#fill(field, fields.length === 1)) filled++;
      if (round > 0 && filled === 0) return;
      for (const field of fields) this.#given.set(idOf(field), this.#given.get(idOf(field)) ?? 0);
      await walk.take(clickOn(this.#sender));
      if (walk.url !== url) return;
    }
  }

  #survey(): Promise<PageSurvey> {
    return this.#walk.survey(this.#safety.exclude);
  }

  #fieldsIn({ controls }: PageSurvey): FramedControl[] {
    const { sends, frame } = controls.find((one) => idOf(one) === idOf(this.#sender)) ?? {};
    const isOwn = (one: FramedControl): boolean =>
      one.field?.form === sends && one.frame?.path.join() === frame?.path.join();
    // Where a field leads is where its form does, which has been allowed.
    return sends === undefined ? [] : controls.filter((one) => isOwn(one) && !banOn(one, this.#safety));
  }

  /** A tick box is often required by script alone, as a consent is. Of several, only those that are marked get a tick. */
  #isNeeded({ kind, field }: FramedControl, all: FramedControl[]): boolean {
    const isOneOfMany = kind === "toggle" && all.filter((one) => one.kind === "toggle").length > 1;
    return Boolean(field?.refused || (field?.blank && !isOneOfMany));
  }

  async #fill(control: FramedControl, isAlone: boolean): Promise<boolean> {
    const walk = this.#walk;
    const { kind, element, frame, field, value } = control;
    const turn = this.#given.get(idOf(control)) ?? 0;
    this.#given.set(idOf(control), turn + 1);
    if (!field || !(await walk.aim(clickOn(control))).ok) return false;
    if (field.opens) return turn < 2 && this.#choose(control);
    if (kind === "toggle") return field.blank && walk.take(clickOn(control)).then(() => true);
    // A form of one field is likely to be a search, and should find something.
    const text = kind === "select" || turn === 0 ? (value ?? (isAlone ? this.#word : undefined)) : undefined;
    const given = text ?? field.samples[turn];
    if (given !== undefined)
      await walk.take({ action: { kind: "fill", element, value: given }, ...(frame && { frame }) });
    return given !== undefined;
  }

  /** Opens a list, and takes the first thing in it. */
  async #choose(list: FramedControl): Promise<boolean> {
    const walk = this.#walk;
    const seen = new Set((await this.#survey()).controls.map(idOf));
    let next: FramedControl | undefined = list;
    for (let level = 0; next && level <= LIST_LEVELS; level++) {
      await walk.take(clickOn(next));
      const { controls } = await this.#survey();
      const fresh = controls.filter((one) => one.floats && one.inView && !seen.has(idOf(one)) && !one.field);
      for (const one of controls) seen.add(idOf(one));
      const options = fresh.filter((one) => one.kind === "button" && !one.current && !banOn(one, this.#safety));
      // A calendar has its arrows before its days.
      const commonest = (one: FramedControl): number => options.filter(({ shape }) => shape === one.shape).length;
      next = options.toSorted((a, b) => commonest(b) - commonest(a))[0];
      // One that takes several choices stays open, over the fields below it.
      const isOpen = level > 0 && controls.some((one) => one.floats && one.current && one.element.role === "option");
      if (!next && isOpen) await walk.take({ action: { kind: "escape" } });
    }
    return true;
  }
}

/** Something to type that the page is likely to find. */
export const wordFrom = ({ controls }: PageSurvey): string =>
  controls
    .filter(({ kind, menu, inRow, element }) => (kind === "link" || (inRow && element.role !== "button")) && !menu)
    .flatMap(({ element }) => /\p{L}{4}/u.exec(element.name ?? "")?.[0].toLowerCase() ?? [])[0] ?? "test";
