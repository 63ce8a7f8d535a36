import type { Control } from "../../session/actions/survey.ts";

const CODES =
  "ar bg bn ca cs da de el en es et fa fi fr ga he hi hr hu id it ja ko lt lv ms nb nl pl pt ro ru sk sl sr sv ta th tr uk vi zh zh-Hans zh-Hant";

/** Each language's name for itself, which is what a list of languages shows. */
const ENDONYMS = new Set(
  CODES.split(" ").map((code) => new Intl.DisplayNames(code, { type: "language" }).of(code)?.toLowerCase()),
);

/**
 * Whether a control picks the site's language. A site keeps that for the user, so it would rename the controls of
 * every tab, and those that do harm into words that the safety rules do not know. A link to another path is only a page.
 */
export function picksLanguage({ kind, element, leadsTo, hints, inLanguage }: Control): boolean {
  const name = (kind === "select" ? hints : (element.name ?? "")).toLowerCase();
  // "English (UK)" is a language, and "English lessons" is not. A select's hints begin with the option to be chosen.
  const isNamed = ENDONYMS.has(name.split(kind === "select" ? " " : / ?[(（]/)[0]);
  const isPage = kind === "link" && !leadsTo?.includes("?");
  return !isPage && (Boolean(inLanguage) || (isNamed && kind !== "text"));
}
