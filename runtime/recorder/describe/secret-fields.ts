import { OMITTED } from "../../../session/events/omitted-parameters.ts";
import { isIgnored } from "../ignored.ts";

/** Password and card fields are never recorded: not as they are typed, in form data, or in a GET form's URL. */

const NAME = "passw(or)?d|passphrase|pwd|(card|cc)[-_. ]?(num|no\\b|code|exp)|credit[-_. ]?card|cv[vc]|\\bcsc\\b";
const SECRET_NAME = new RegExp(NAME, "i");
const SECRET_AUTOCOMPLETE = /\bcc-|-password|one-time-code/i;

/** Names of secret fields seen in this document. A "show password" button changes a field's type, but not its name. */
const seenNames: Record<string, true> = Object.create(null) as Record<string, true>;
const seenFields = new WeakSet<Element>();

/** The Luhn check, for a card number in a field that gives no other sign. */
function isCardNumber(text: string): boolean {
  if (!/^[2-6](?:[ -]?\d){14,18}$/.test(text)) return false;
  const digits = text.replace(/\D/g, "");
  let sum = 0;
  for (let at = 0; at < digits.length; at++) {
    const digit = +digits.charAt(digits.length - 1 - at) * (at % 2 ? 2 : 1);
    sum += digit > 9 ? digit - 9 : digit;
  }
  return sum % 10 === 0;
}

export function isSecretField(field: Element): boolean {
  const { type, name } = field as Partial<HTMLInputElement>;
  // The value is looked at last, so that a field which gives any other sign is not read at all.
  const secret =
    seenFields.has(field) ||
    type === "password" ||
    SECRET_AUTOCOMPLETE.test(field.getAttribute("autocomplete") ?? "") ||
    isSecretParameter(`${name} ${field.id}`) ||
    isIgnored(field) ||
    isCardNumber(`${(field as Partial<HTMLInputElement>).value}`);
  if (secret) seenFields.add(field);
  if (secret && name) seenNames[name] = true;
  return secret;
}

export function noteSecretFields(form: HTMLFormElement | null | undefined): void {
  // A field named "elements" would shadow the form's own property.
  const fields = form && (Reflect.get(HTMLFormElement.prototype, "elements", form) as HTMLFormControlsCollection);
  for (let at = 0; fields && at < fields.length; at++) isSecretField(fields[at] as Element);
}

export const isSecretParameter = (name: string, value = ""): boolean =>
  name in seenNames || SECRET_NAME.test(name) || isCardNumber(value);

function decodePart(name: string): string {
  try {
    return decodeURIComponent(name.replace(/\+/g, " "));
  } catch {
    return name;
  }
}

export function omitSecretParameters(url: string): string {
  if (url.indexOf("=") < 0) return url;
  return url.replace(/([?&])([^=&#?]*)=([^&#]+)/g, (whole, mark: string, name: string, value: string) =>
    isSecretParameter(decodePart(name), decodePart(value)) ? `${mark}${name}=${OMITTED}` : whole,
  );
}
