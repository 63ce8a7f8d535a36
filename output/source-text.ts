import { plainLine } from "../session/plain-text.ts";
import { fixedParts, withoutCredentials } from "../session/replay/match-url.ts";
import { escapeRegExp } from "../session/replay/rebase.ts";

/** A JavaScript string literal. Whatever the text holds, it stays text. */
export function literal(text: string): string {
  const json = plainLine(JSON.stringify(text));
  return text.includes('"') && !text.includes("'") ? `'${json.slice(1, -1).replaceAll('\\"', '"')}'` : json;
}

/** A JavaScript expression for JSON data. An object literal would give `__proto__` a meaning. */
export function dataLiteral(data: unknown): string {
  const json = plainLine(JSON.stringify(data) ?? "undefined");
  return json.includes('"__proto__"') ? `JSON.parse(${literal(json)})` : json;
}

export const comment = (text: string): string => `// ${plainLine(text)}`;

/** A regular expression for a URL that holds a secret, an id or a time; undefined for any other. */
export function urlPattern(url: string, start: string): string | undefined {
  const parts = fixedParts(withoutCredentials(url));
  return parts.length > 1 ? `/${start}${plainLine(parts.map(escapeRegExp).join("[^&#?]*"))}$/` : undefined;
}
