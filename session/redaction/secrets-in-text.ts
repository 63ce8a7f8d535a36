import { isSecretName } from "./secret-names.ts";

/** Gives what is to stand in a secret's place. `spelled` is how the text has it, where that differs. */
export type OnSecret = (value: string, name: string, spelled?: string) => string;

const JWT = /(?<![\w-])eyJ[\w-]{5,}\.[\w-]{2,}\.[\w-]*(?:\.[\w-]+\.[\w-]+)?/g;
const CREDENTIALS = /(:\/\/)([^\s/?#:@]*)(?::([^\s/?#@]*))?@/g;
const BEARER = /\b(Bearer )([\w.~+/-]{8,}=*)/g;
const JSON_FIELD = /("([\w-]{1,60})" ?: ?")([^"\\]+)/g;
const PARAMETER = /(?:^|[\s?&#;])([\w.%[\]-]{1,100})=/g;
const PARAMETER_VALUE = /[^\s&#"<>]*/y;
/** Stops at the next `=`, so that a run of parameters is not read again for each of them. */
const ENCODED_VALUE = /[^\s&#"<>=]*/y;
/** What follows a URL in a stack or a sentence. */
const TAIL = /(?::\d+:\d+)?[)'.,;:]{0,3}$/;
/** How many times a URL inside a URL is decoded. */
const NESTING = 3;

function decode(text: string): string {
  try {
    return decodeURIComponent(text.replace(/\+/g, " "));
  } catch {
    return text;
  }
}

function replaceEncoded(spelled: string, name: string, onSecret: OnSecret): string {
  const value = decode(spelled);
  const replacement = onSecret(value, name, spelled);
  return replacement === value ? spelled : replacement;
}

function mapParameters(text: string, onSecret: OnSecret, depth: number): string {
  const prose = /\s|:\d+:\d+$/.test(text);
  const parameter = new RegExp(PARAMETER);
  let result = "";
  let copied = 0;
  for (let match = parameter.exec(text); match; match = parameter.exec(text)) {
    const name = decode(match[1] ?? "");
    const start = parameter.lastIndex;
    const secret = isSecretName(name);
    const pattern = secret ? PARAMETER_VALUE : ENCODED_VALUE;
    pattern.lastIndex = start;
    let spelled = pattern.exec(text)?.[0] ?? "";
    // A parameter of a path, or a cookie.
    if (/^[;\s]/.test(match[0])) spelled = spelled.split(/[;?]/, 1)[0] ?? "";
    if (prose) spelled = spelled.replace(TAIL, "");
    let replacement = spelled;
    if (secret) {
      replacement = replaceEncoded(spelled, name, onSecret);
    } else if (depth < NESTING && spelled.includes("%")) {
      const inner = decode(spelled);
      const mapped = mapSecretsInText(inner, onSecret, depth + 1);
      if (mapped !== inner) replacement = encodeURIComponent(mapped.toWellFormed());
    }
    if (!secret && replacement === spelled) continue;
    result += text.slice(copied, start) + replacement;
    parameter.lastIndex = copied = start + spelled.length;
  }
  return result + text.slice(copied);
}

/** Replaces what the text itself shows to be a secret: by its place in a URL, its name or its shape. */
export function mapSecretsInText(text: string, onSecret: OnSecret, depth = 0): string {
  let result = text.includes("=") ? mapParameters(text, onSecret, depth) : text;
  if (result.includes("@")) {
    result = result.replace(CREDENTIALS, (_, scheme: string, user: string, password?: string) => {
      const name = replaceEncoded(user, "username", onSecret);
      return `${scheme}${name}${password === undefined ? "" : `:${replaceEncoded(password, "password", onSecret)}`}@`;
    });
  }
  if (result.includes('"')) {
    result = result.replace(JSON_FIELD, (whole, head: string, name: string, value: string) =>
      isSecretName(name) ? head + onSecret(value, name) : whole,
    );
  }
  if (result.includes("eyJ")) result = result.replace(JWT, (value) => onSecret(value, "JWT"));
  return result.replace(BEARER, (whole, head: string, value: string) =>
    /\d/.test(value) ? head + onSecret(value, "Bearer") : whole,
  );
}
