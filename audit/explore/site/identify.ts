import type { ElementInfo } from "../../../session/events/parts.ts";
import { frameKey } from "../../../session/replay/step.ts";
import { urlFamily, urlKind } from "../../../session/routes.ts";
import type { AuditStep } from "../../../drive/step.ts";
import type { FramedControl } from "../../walk/walk.ts";

/** Of a page's controls that have one name and one shape, this many are told apart. */
const NAMESAKES = 4;

/** FNV-1a, with a last mix so that near texts come out far apart. Between 0 and 1. */
export function hash(text: string): number {
  let value = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) value = Math.imul(value ^ text.charCodeAt(at), 0x01000193);
  value = Math.imul(value ^ (value >>> 15), 0x2c1b3c6d);
  return ((value ^ (value >>> 13)) >>> 0) / 2 ** 32;
}

const withoutNumbers = (text: string): string => text.replace(/\d+/g, "0");

/** The name of a row, a list box or a field is its data, and says nothing of its code. */
const isNamedByData = ({ inRow, field, element }: FramedControl): boolean =>
  (inRow && element.role === undefined) || Boolean(field?.opens);

/** The name of a button or a tab says what it does, where that of an option or a cell is data. */
export const isNamedForItsUse = ({ element: { role = "" } }: FramedControl): boolean =>
  /^(button|tab|menuitem)$/.test(role);

/** The same for controls that look and read alike, on any page. */
export function nameKeyOf(control: FramedControl): string {
  const { shape, menu, guessed, element } = control;
  const name = isNamedByData(control) ? "" : (element.name ?? "");
  return `${shape} ${guessed ? "guessed" : ""} ${menu ? name : withoutNumbers(name)}`;
}

export interface Identity {
  control: FramedControl;
  /** The same for this control whenever it shows. */
  key: string;
  /** The same for its siblings, such as the rows of a table. */
  family: string;
}

/** Tells a page's controls apart. One in a menu, and a link, is the same on each page that has it. */
export function identify(controls: readonly FramedControl[], route: string): Identity[] {
  const names = new Map<string, string[]>();
  const fieldsOf = (form: number): string =>
    controls
      .flatMap(({ field, element }) =>
        field?.form === form ? `${element.selector} ${field.opens || element.name}` : [],
      )
      .join();

  return controls.flatMap((control): Identity | [] => {
    const { kind, shape, element, leadsTo, menu, inRow, frame, sends, field } = control;
    const scope = `${menu ? "menu" : route} ${frame ? frameKey(frame) : ""}`;
    if (kind === "link" && leadsTo) {
      const key = `${menu ? "menu" : shape} ${urlKind(leadsTo)}`;
      return { control, key, family: urlFamily(leadsTo) ?? key };
    }
    const family = `${scope} ${shape} ${inRow ? withoutNumbers(element.selector) : ""}`;
    if (inRow || field?.opens || !element.name)
      return { control, key: `${scope} ${shape} ${element.selector}`, family };

    // A count in a name changes, but "Page 1" and "Page 2" side by side are two controls.
    const nameKey = `${scope} ${shape} ${withoutNumbers(element.name)}`;
    const earlier = names.get(nameKey) ?? [];
    if (earlier.filter((name) => name === element.name).length >= NAMESAKES) return [];
    names.set(nameKey, earlier);
    // The "Next" of each step of a form is another control.
    const form = sends === undefined ? "" : hash(fieldsOf(sends));
    return { control, key: `${nameKey} ${earlier.push(element.name)} ${form}`, family };
  });
}

export const isPressed = ({ selector, name, href }: ElementInfo, step: AuditStep | undefined): boolean =>
  step?.action.kind === "click" &&
  !href &&
  step.action.element.selector === selector &&
  step.action.element.name === name;

/** The option that reads as the box which opened its list is the one that is chosen. */
export const repeatsName = ({ name }: ElementInfo, step: AuditStep | undefined): boolean =>
  name !== undefined && step?.action.kind === "click" && step.action.element.name === name;
