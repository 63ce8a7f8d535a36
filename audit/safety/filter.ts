import { namesUrl, type SafetyRules } from "./safety-rules.ts";
import type { Gate } from "./gate.ts";
import { HARMFUL_SIGNS, HARMFUL_WORDS, RUN_TOGETHER } from "./harm.ts";
import { METHOD_IN_QUERY, MUTATION_IN_QUERY, STATIC_FILES, isSafeMethod, type OutgoingRequest } from "./request.ts";

/** The gate's decision, for a browser that takes no code. Of the rules that fit a request, the highest `rank` holds. */
export interface FilterRule {
  allows: boolean;
  rank: number;
  /** `writes`: of any method but GET and HEAD. `parts`: all but the tab's own document. */
  only?: "writes" | "pages" | "parts";
  /** A regular expression in RE2's syntax, which browsers take only if it is small. */
  pattern?: string;
  ignoresCase?: boolean;
  /** The start of the URL, or with `whole` all of it. */
  start?: string;
  whole?: boolean;
}

const RANKS = { otherPages: 1, ownPages: 2, words: 3, harmless: 4, always: 5 };

const LOOKAHEAD = /\(\?!(?:[^()]|\([^()]*\))*\)/g;

/** Each text that a pattern of groups, classes and `?` stands for. */
function expand(pattern: string): string[] {
  const group = /\(([^()]*)\)(\?)?|\[([^\]]+)\]/.exec(pattern);
  if (!group) return pattern.split("|");
  const { 0: whole, 1: options, 2: optional, 3: letters = "", index } = group;
  const choices = [...(options?.split("|") ?? Array.from(letters)), ...(optional ? [""] : [])];
  const [before, after] = [pattern.slice(0, index), pattern.slice(index + whole.length)];
  return choices.flatMap((choice) => expand(before + choice + after));
}

/** At its top, so that one alternative's groups do not multiply another's. */
function alternativesOf(pattern: string): string[] {
  return pattern.match(/(?:\((?:[^()]|\([^()]*\))*\)|[^|])+/g) ?? [];
}

const listWords = (): Set<string> =>
  new Set(alternativesOf(HARMFUL_WORDS.replace(LOOKAHEAD, "").replaceAll(" ?", " ")).flatMap(expand));

function spell(character: string): string {
  if (character === " ") return "(?:[-_+]|%20)?";
  return /[a-z]/.test(character) ? `[${character}${character.toUpperCase()}]` : encodeURIComponent(character);
}

/** As `soundsHarmful` finds it: past the host, and between anything but letters, or where a capital begins a word. */
function wordPattern(word: string): string {
  const [first = "", ...rest] = word;
  const last = rest.pop() ?? "";
  const start = `(?:(?:.*[^A-Za-z])?${spell(first)}|.*[a-z]${encodeURIComponent(first.toUpperCase())})`;
  const end = `(?:${encodeURIComponent(last)}(?:[^a-z]|$)|${encodeURIComponent(last.toUpperCase())}(?:[^A-Za-z]|$))`;
  return `[^:/]/${start}${rest.map(spell).join("")}${end}`;
}

function wordPatterns(): string[] {
  const words = listWords();
  // "buy" has "buy now" covered.
  const shortest = Array.from(words).filter(
    (word) => !word.split(" ").some((part) => part !== word && words.has(part)),
  );
  const signs = HARMFUL_SIGNS.split("|").flatMap((sign) => [sign, sign.replace(/^./u, (one) => one.toUpperCase())]);
  return [
    ...shortest.map(wordPattern),
    `[^:/]/(?:.*[^A-Za-z])?${RUN_TOGETHER}`,
    ...Array.from(new Set(signs), encodeURIComponent),
  ];
}

/**
 * For safety rules that allow no writes and name no URLs. A filter cannot tell who asked, so the caller says what the audit
 * did last. It refuses all that the gate does, but for a method in a header. It refuses a little more, since it knows
 * a harmless URL only whole, and no exception to a word.
 */
export function filterOf({ safety, harmless }: Gate, after: OutgoingRequest["after"]): FilterRule[] {
  const refuse = (rule: Partial<FilterRule>): FilterRule => ({ allows: false, rank: RANKS.always, ...rule });
  const allow = (rule: Partial<FilterRule>): FilterRule => ({ allows: true, rank: RANKS.harmless, ...rule });
  const only = after === "load" ? "pages" : undefined;
  return [
    refuse({ only: "writes" }),
    ...[METHOD_IN_QUERY, MUTATION_IN_QUERY].map(({ source }) => refuse({ pattern: source, ignoresCase: true })),
    ...wordPatterns().map((pattern) => refuse({ rank: RANKS.words, pattern, only })),
    ...STATIC_FILES.map(({ source }) => allow({ pattern: source, ignoresCase: true, only: "parts" })),
    ...Array.from(harmless.page, (start) => allow({ start, whole: true })),
    ...Array.from(harmless.data, (start) => allow({ start, whole: true, only: "parts" })),
    refuse({ rank: RANKS.otherPages, only: "pages" }),
    allow({ rank: RANKS.ownPages, only: "pages", start: `${safety.origin}/` }),
  ];
}

/** As a browser applies a filter. */
export function passes(filter: FilterRule[], { method, url, kind }: Omit<OutgoingRequest, "after">): boolean {
  const is = { writes: !isSafeMethod(method), pages: kind === "page", parts: kind !== "page" };
  const fits = ({ only, pattern, ignoresCase, start, whole }: FilterRule): boolean =>
    (!only || is[only]) &&
    (!pattern || new RegExp(pattern, ignoresCase ? "i" : "").test(url)) &&
    (!start || (whole ? url === start : url.startsWith(start)));
  return filter.filter(fits).sort((a, b) => b.rank - a.rank)[0]?.allows ?? true;
}

/**
 * Wildcard patterns, of which one fits any URL that the gate may refuse a plain GET of. The scripts and pictures that
 * fit none need not be held up to ask it, and a dev server sends hundreds.
 */
export function suspectUrls({ exclude }: SafetyRules): string[] {
  if (exclude.some(namesUrl)) return ["*"];
  const firstWords = Array.from(listWords(), (words) => words.split(" ")[0] ?? "").filter((word) =>
    /^[a-z]+$/.test(word),
  );
  // A word that is not ASCII has an escape in it.
  const stems = new Set(
    [...firstWords, "method=", "query="].flatMap((word) => [
      word,
      word.replace(/^./, (one) => one.toUpperCase()),
      word.toUpperCase(),
    ]),
  );
  return ["*%*", ...Array.from(stems, (stem) => `*${stem}*`)];
}
