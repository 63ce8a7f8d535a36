import { isWebUrl, originOf, parseUrl } from "../urls.ts";
import { isLibraryUrl } from "./ownership.ts";
import { parseSourceMap, splitLines, type Script } from "./source-map.ts";

/** Characters of one script or map. */
export const SOURCE_SIZE = 100_000_000;
const KEPT_SCRIPTS = 200;
const KEPT_BUNDLES = 500;

export interface SourceFile {
  text: string;
  /** Its `SourceMap` header. */
  mapUrl?: string;
  /** The server has another version by now, and so a map that does not fit this one. */
  outdated?: boolean;
}

/** Gets a script or a source map of the live page. Undefined if it cannot, or if that URL is not one to ask. */
export interface LoadSource {
  (url: string): Promise<SourceFile | undefined>;
  /** The HTML of a page as the browser got it. It sends no request. */
  page?: (url: string) => Promise<string | undefined>;
}

/** For a `LoadSource` that uses `fetch`. */
export async function readSourceResponse(response: Response): Promise<SourceFile | undefined> {
  const { ok, headers } = response;
  // A server that answers every path with the app's page has no such script.
  if (!ok || headers.get("content-type")?.includes("html") || Number(headers.get("content-length")) > SOURCE_SIZE) {
    void response.body?.cancel();
    return undefined;
  }
  return { text: await response.text(), mapUrl: headers.get("sourcemap") ?? undefined };
}

/** A frame in an inline script names its page, and asking for a page again can have effects. */
export const looksLikeScript = (url: string): boolean =>
  isWebUrl(url) && /\.(?:[cm]?[jt]sx?|vue|svelte|astro|mdx?)(?:[?#]|$)|\/@(id|ng|vite)\//.test(url);

const isEvalModule = (url: string): boolean => /^webpack(-internal)?:\/\//.test(url);

/** Turbopack runs a hot update with `eval`, under a URL that is the same for each version of the module. */
const isHotModule = (url: string): boolean => /\.js\?id=/.test(url);

function decodeDataUrl(url: string): string {
  const body = decodeURIComponent(url.slice(url.indexOf(",") + 1));
  if (!/^[^,]*;base64,/.test(url)) return body;
  const binary = atob(body);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return new TextDecoder().decode(bytes);
}

/** The text of a module that webpack has put in a bundle as the argument of an `eval`. */
function findEvalModule(bundle: string, url: string): string | undefined {
  const end = bundle.indexOf(`sourceURL=${url}\\n`);
  return end < 0 ? undefined : bundle.slice(bundle.lastIndexOf("\n", end), end).replaceAll("\\n", "\n");
}

/** Its own map comes over a socket. But the server's chunk has the same code by now, from this line on. */
function findHotModule(chunk: string[], url: string): number {
  const id = JSON.stringify(new URL(decodeURI(url)).searchParams.get("id"));
  return chunk.findIndex((line) => line.includes(`${id},`) && line.endsWith("=> {"));
}

/** A page with blanks for all but the code of its scripts, so that no excerpt has its text or its data. */
function onlyScriptsOf(html: string): string {
  const blank = (text: string): string => text.replace(/[^\r\n]+/g, ({ length }) => " ".repeat(length));
  const parts = html.split(/(<script\b[^<>]{0,2000}>|<\/script\s*>)/i);
  const isCode = (tag = ""): boolean => /^<script/i.test(tag) && !/json|template|importmap/i.test(tag);
  return parts.map((part, at) => (at % 2 === 0 && isCode(parts[at - 1]) ? part : blank(part))).join("");
}

/** For tabs on one app whose code does not change meanwhile. A large app's maps take longer to read than a visit does. */
export type SharedScripts = Map<string, Promise<Script | undefined>>;

/** The scripts of a live page with their source maps, each loaded once for as long as it cannot have changed. */
export class Scripts {
  readonly #load: LoadSource;
  readonly #loadPage: LoadSource["page"];
  readonly #scripts = new Map<string, Promise<Script | undefined>>();
  /** Where to look for modules made with `eval`, oldest first, each with its text once that was asked for. */
  readonly #bundles = new Map<string, Promise<SourceFile | undefined> | undefined>();

  readonly #shared: SharedScripts | undefined;

  constructor(load: LoadSource, shared?: SharedScripts) {
    this.#shared = shared;
    this.#loadPage = load.page;
    this.#load = (url) => load(url).catch(() => undefined);
  }

  /** Never rejects. */
  get(url: string): Promise<Script | undefined> | undefined {
    // Packages come many modules to a bundle, and that they are packages is all that there is to know.
    const wanted = isEvalModule(url) ? !isLibraryUrl(url) : looksLikeScript(url);
    if (!wanted && !(this.#loadPage && isWebUrl(url))) return undefined;
    const script = this.#scripts.get(url) ?? (wanted ? this.#readOnce(url) : this.#readPage(url));
    this.#scripts.delete(url);
    this.#scripts.set(url, script);
    if (this.#scripts.size > KEPT_SCRIPTS) this.#scripts.delete(this.#scripts.keys().next().value ?? "");
    return script;
  }

  /** After a page load the same URL may serve new code. That of a package stays. */
  forgetApp(): void {
    this.#forget((url) => !isLibraryUrl(url));
    for (const url of this.#bundles.keys()) this.#bundles.set(url, undefined);
  }

  forgetHotModules(): void {
    this.#forget(isHotModule);
  }

  /** The page has loaded these. A hot update among them has a newer version of some module. */
  addBundles(urls: readonly string[]): void {
    for (const url of urls.filter(looksLikeScript)) {
      this.#bundles.delete(url);
      this.#bundles.set(url, undefined);
      if (this.#bundles.size > KEPT_BUNDLES) this.#bundles.delete(this.#bundles.keys().next().value ?? "");
    }
    this.#forget(isEvalModule);
  }

  #forget(test: (url: string) => boolean): void {
    for (const url of this.#scripts.keys()) if (test(url)) this.#scripts.delete(url);
  }

  #readOnce(url: string): Promise<Script | undefined> {
    const read = (): Promise<Script | undefined> => this.#read(url).catch(() => ({ mapFailed: true }));
    // The tab that asked first may have closed before its answer came.
    const script = this.#shared?.get(url)?.then((known) => (known && !known.mapFailed ? known : read())) ?? read();
    if (this.#shared && (this.#shared.size < KEPT_SCRIPTS || this.#shared.has(url))) this.#shared.set(url, script);
    return script;
  }

  async #read(url: string): Promise<Script | undefined> {
    if (isEvalModule(url)) return this.#readEvalModule(url);
    const file = await this.#load(url);
    if (!file) return undefined;
    const lines = splitLines(file.text);
    const lineOffset = isHotModule(url) ? findHotModule(lines, url) : 0;
    if (lineOffset < 0 || file.outdated) return { mapFailed: true };
    return this.#withMap({ lines, lineOffset }, file.mapUrl ?? mapLinkIn(file.text), url);
  }

  async #readPage(url: string): Promise<Script | undefined> {
    const html = await this.#loadPage?.(url).catch(() => undefined);
    return html === undefined
      ? undefined
      : { lines: splitLines(onlyScriptsOf(html)).map((line) => line.trimEnd()), inline: true };
  }

  async #readEvalModule(url: string): Promise<Script> {
    const newestFirst = Array.from(this.#bundles, ([bundle, known]) => {
      const file = known ?? this.#load(bundle);
      this.#bundles.set(bundle, file);
      return file;
    }).reverse();
    for (const file of newestFirst) {
      const text = findEvalModule((await file)?.text ?? "", url);
      const link = text && mapLinkIn(text);
      if (text) return link?.startsWith("data:") ? this.#withMap({}, link, url) : { mapFailed: true };
    }
    return { mapFailed: true };
  }

  async #withMap(script: Script, link: string | undefined, scriptUrl: string): Promise<Script> {
    if (!link) return script;
    const inline = link.startsWith("data:");
    const url = inline ? scriptUrl : (parseUrl(link, scriptUrl)?.href ?? "");
    const allowed = originOf(url) === originOf(scriptUrl);
    const json = inline ? decodeDataUrl(link) : allowed ? (await this.#load(url))?.text : undefined;
    const map = parseSourceMap(json, url);
    return { ...script, map, mapFailed: !map };
  }
}

/** https://tc39.es/ecma426/#sec-linking-generated-code */
function mapLinkIn(script: string): string | undefined {
  const at = Math.max(script.lastIndexOf("# sourceMappingURL="), script.lastIndexOf("@ sourceMappingURL="));
  // Anything but comments after it shows that it is a part of the code, as in a string.
  return /^. sourceMappingURL=([^\s*]+)(?:\s|\*\/|\/\/.*)*$/.exec(script.slice(at))?.[1];
}
