import { isSecretName } from "./secret-names.ts";

/** A string that is assigned to a name, compared with it, or passed after it as in `set("token", "…")`. */
const NAMED_STRING =
  /([\w$-]{1,100})((?:["'`]\]?\s*,|["'`]?\]?(?:\s*:\s*[\w |]{1,40}?)?\s*(?:[=!]=*|:|\?\?=?|\|\|=?))\s*\{?)(["'`])((?:\\.|(?!\3).)*)/g;
/** The prefixes by which providers mark their keys, so that scanners can find them. */
const PROVIDER_KEY = /\b(?:[sr]k[_-](?:live|test|proj|ant)[_-]|gh[pousr]_|github_pat_|xox[a-z]-|AKIA|AIza)[\w-]{12,}/g;

/** Replaces the secrets that a line of source code spells out. */
export const mapSecretsInCode = (line: string, onSecret: (value: string, name: string) => string): string =>
  line
    .replace(NAMED_STRING, (whole, name: string, between: string, quote: string, value: string) =>
      isSecretName(name) ? name + between + quote + onSecret(value, name) : whole,
    )
    .replace(PROVIDER_KEY, (key) => onSecret(key, "key"));
