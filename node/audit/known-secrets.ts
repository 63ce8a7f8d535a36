import type { RedactionDoor } from "../../output/redaction-door.ts";
import { isSecretName } from "../../session/redaction/secret-names.ts";
import type { StartingState } from "./starting-state.ts";

/** A shorter cookie is a setting, unless its name says otherwise. */
const COOKIE_LENGTH = 20;

/** Tells the door what an audit was given to get in with. A page may show any of it, under any name. */
export function addSecrets(
  door: RedactionDoor,
  { access, context, storageState, sessionStorage }: StartingState,
): void {
  for (const [name, value] of Object.entries({ ...context?.extraHTTPHeaders, ...access?.headers })) {
    // Its last word, as of `Bearer TOKEN`.
    if (!/^(accept|user-agent|origin|referer|host|x-forwarded)/i.test(name))
      door.add(name, value.split(" ").at(-1) ?? "");
  }
  for (const { username, password } of [access?.credentials, context?.httpCredentials].flatMap((one) => one ?? [])) {
    door.add(password ? "password" : "username", password || username);
    door.add("credentials", Buffer.from(`${username}:${password}`).toString("base64"));
  }
  const { cookies = [], origins = [] } = typeof storageState === "object" ? storageState : {};
  for (const { name, value } of cookies)
    if (isSecretName(name) || (value.length >= COOKIE_LENGTH && /^[\w.:%=+-]+$/.test(value) && !value.includes("%2F")))
      door.add(name, value);
  const items = origins.flatMap(({ localStorage }) => localStorage);
  const kept = (sessionStorage?.items ?? []).map(([name, value]) => ({ name, value }));
  for (const { name, value } of [...items, ...kept].filter(Boolean)) if (isSecretName(name)) door.add(name, value);
}
