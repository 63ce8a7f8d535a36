import type { Redactor } from "../../../output/redactor.ts";
import { isSecretName } from "../../../session/redaction/secret-names.ts";
import type { StartingState } from "./starting-state.ts";

/** A shorter cookie is a setting, unless its name says otherwise. */
const COOKIE_LENGTH = 20;

/** Tells the redactor what an audit was given to get in with. A page may show any of it, under any name. */
export function addSecrets(redactor: Redactor, { access, context, storageState, sessionStorage }: StartingState): void {
  for (const [name, value] of Object.entries({ ...context?.extraHTTPHeaders, ...access?.headers })) {
    // Its last word, as of `Bearer TOKEN`.
    if (!/^(accept|user-agent|origin|referer|host|x-forwarded)/i.test(name))
      redactor.add(name, value.split(" ").at(-1) ?? "");
  }
  for (const { username, password } of [access?.credentials, context?.httpCredentials].flatMap((one) => one ?? [])) {
    redactor.add(password ? "password" : "username", password || username);
    redactor.add("credentials", Buffer.from(`${username}:${password}`).toString("base64"));
  }
  const { cookies = [], origins = [] } = typeof storageState === "object" ? storageState : {};
  for (const { name, value } of cookies)
    if (isSecretName(name) || (value.length >= COOKIE_LENGTH && /^[\w.:%=+-]+$/.test(value) && !value.includes("%2F")))
      redactor.add(name, value);
  const items = origins.flatMap(({ localStorage }) => localStorage);
  const kept = (sessionStorage?.items ?? []).map(([name, value]) => ({ name, value }));
  for (const { name, value } of [...items, ...kept].filter(Boolean)) if (isSecretName(name)) redactor.add(name, value);
}
