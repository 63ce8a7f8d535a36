import type { ElementInfo } from "../events/parts.ts";
import { routers } from "../routers/list.ts";
import type { PlainObject } from "../values/value.ts";

const SECRET_WORD =
  /(token|secret|passw(or)?d|passphrase|passcode|sess(ion)?id|(api|access|app|auth|private|secret|session)key|authcode|credential|assertion|hmac)s?$|^(o?auth|authorization|session|sid|jw[tse]|bearer|pwd|pass|pin|otp|totp|signature|sig|csrf|xsrf|cookie|ticket|verifier|saml(response|request|art|artifact)?|wresult)$/;
/** `token_type` and `authMethod` say something about a secret, and are not one. */
const ABOUT_A_SECRET = /^(type|kind|method|mode|provider|count|length|index|step|status|expires|expiry|at|in|url|uri)$/;
/** Keys and codes that everyone may see. */
const PUBLIC_KIND =
  /^(sort|order|group|row|tab|query|cache|route|scroll|location|entry|item|page|active|selected|filter|country|zip|post|postal|area|region|lang|language|locale|currency|status|error|response|product|color|source|tsr)$/;

const wordsOf = (name: string): string[] =>
  name
    .slice(0, 200)
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .match(/[a-z]+/g) ?? [];

/** Whether a parameter, a field or a key of this name holds a secret. It goes by words: `author` is not `auth`. */
export function isSecretName(name: string): boolean {
  const words = wordsOf(name);
  const last = words.at(-1) ?? "";
  if (ABOUT_A_SECRET.test(last)) return false;
  if (words.some((word) => SECRET_WORD.test(word))) return true;
  return (last === "key" || last === "code") && !PUBLIC_KIND.test(words.at(-2) ?? "");
}

const OAUTH_PARAMETER =
  /^(code|client_id|redirect_uri|response_type|code_challenge|(access|id)_token|session_state|error_description)$/;
/** https://www.rfc-editor.org/rfc/rfc6749#section-4.1.2.1, and OpenID Connect's four. */
const OAUTH_ERROR =
  /^(access_denied|invalid_(request|scope)|unauthorized_client|unsupported_response_type|server_error|temporarily_unavailable|\w+_required)/;

/** Whether it shows the parameters around it to be an OAuth request or response. */
export const isOAuthParameter = (name: string, value: string): boolean =>
  OAUTH_PARAMETER.test(name) || (name === "error" && OAUTH_ERROR.test(value));

/** These are secrets among OAuth's parameters, and ordinary words elsewhere. */
export const isOAuthCompanion = (name: string): boolean => name === "state" || name === "nonce";

/** The field's label, name or id, if that marks it as secret. */
export function secretNameOfField({ selector, name, testId }: ElementInfo): string | undefined {
  const own = /(?:#([\w-]+)|="([^"]*)"\])$/.exec(selector.slice(-300));
  return [own?.[1] ?? own?.[2], testId, name].find((text) => text !== undefined && isSecretName(text));
}

const ROUTER_FIELDS = routers.flatMap(({ besideKey = [] }) => besideKey);
/** The short random or numeric keys of older routers, which can stand alone. */
const ROUTER_KEY = /^([a-z\d]{1,8}|\d+(\.\d+)?)$/;

/** Whether the `key` at the top of a `history.state` is the router's name for the entry. */
export function hasRouterKey(state: PlainObject): boolean {
  const { key } = state;
  if (typeof key !== "string" && typeof key !== "number") return false;
  return ROUTER_FIELDS.some((field) => field in state) || ROUTER_KEY.test(String(key));
}
