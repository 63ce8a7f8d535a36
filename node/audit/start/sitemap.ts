import { gunzipSync } from "node:zlib";
import sax from "sax";
import { plural } from "../../../session/plain-text.ts";
import { urlFamily, urlKind } from "../../../session/routes.ts";
import { parseUrl, pathOf } from "../../../session/urls.ts";

/** `bytes` is the protocol's limit for one file. https://www.sitemaps.org/protocol.html */
const MOST = { bytes: 52_428_800, files: 1000, routes: 10_000, siblings: 200 };
const TOO_LARGE = "it is larger than the 50 MB that a sitemap may be";

/** By a file's root element, the path to a page's URL. An image's or a video's `loc` lies deeper. */
const URL_PATHS: Record<string, string> = {
  urlset: "urlset url loc",
  sitemapindex: "sitemapindex sitemap loc",
  rss: "rss channel item link",
  feed: "feed entry link",
};

/** Gives the body of a URL on the audited origin. Throws if the server does not. */
export type FetchBody = (url: string) => Promise<Buffer>;

interface Listing {
  isIndex: boolean;
  urls: string[];
}

function parseXml(text: string): Listing {
  const parser = sax.parser(true, { xmlns: true });
  const open: string[] = [];
  const urls: string[] = [];
  let root = "";
  const isUrl = (): boolean => open.join(" ") === URL_PATHS[root];
  parser.onopentag = (tag) => {
    const { local, attributes } = tag as sax.QualifiedTag;
    open.push(local);
    root ||= local;
    if (!Object.hasOwn(URL_PATHS, root)) throw new Error(`it has <${root}> in place of <urlset>`);
    // Atom has it in an attribute.
    if (isUrl()) urls.push(attributes["href"]?.value ?? "");
  };
  parser.onclosetag = () => void open.pop();
  parser.ontext = parser.oncdata = (part) => void (isUrl() && urls.push(`${urls.pop()}${part}`));
  parser.onerror = ({ message }) => {
    throw new Error(root ? `its XML is broken at line ${parser.line + 1}: ${message.split("\n")[0]}` : "it is not XML");
  };
  parser.write(text).close();
  return { isIndex: root === "sitemapindex", urls: urls.map((url) => url.trim()) };
}

function unzip(body: Buffer): Buffer {
  try {
    return gunzipSync(body, { maxOutputLength: MOST.bytes });
  } catch (error) {
    throw new Error(error instanceof RangeError ? TOO_LARGE : "its gzip data is damaged", { cause: error });
  }
}

/** As a sitemap, an index, an RSS or Atom feed, or one URL on each line, gzipped or not. */
export function parseSitemap(body: Buffer): Listing {
  const bytes = body[0] === 0x1f && body[1] === 0x8b ? unzip(body) : body;
  if (bytes.length > MOST.bytes) throw new Error(TOO_LARGE);
  const declared = /^<\?xml[^>]* encoding=["']([\w-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  const text = new TextDecoder(declared).decode(bytes).trim();
  if (/^<!doctype html/i.test(text)) throw new Error("it is an HTML page");
  if (text.startsWith("<")) return parseXml(text);
  const urls = text.split(/\s+/).filter(Boolean);
  if (!urls.every((url) => /^https?:\/\//.test(url))) throw new Error("it is neither XML nor a list of URLs");
  return { isIndex: false, urls };
}

/** One page of each route. Pages such as `/products/lamp` may be routes of their own, so many of those are kept. */
class Routes {
  readonly pages = new Map<string, string>();
  isFull = false;
  readonly #siblings = new Map<string, number>();

  add(url: string): void {
    const [route, family = url] = [urlKind(url), urlFamily(url)];
    const siblings = this.#siblings.get(family) ?? 0;
    if (this.pages.has(route) || siblings >= MOST.siblings) return;
    this.isFull = this.pages.size >= MOST.routes;
    if (this.isFull) return;
    this.pages.set(route, url);
    this.#siblings.set(family, siblings + 1);
  }
}

/**
 * A sitemap names the production site, so only the paths are taken from it. Nothing is asked of another origin. Throws
 * if it gives no page, and has a warning for each part that is missing.
 */
export async function readSitemap(
  address: string,
  origin: string,
  fetchBody: FetchBody,
  signal?: AbortSignal,
): Promise<{ pages: string[]; warnings: string[] }> {
  const onOrigin = (url: string): string[] =>
    /^https?:/.test(parseUrl(url, origin)?.protocol ?? "") ? [origin + pathOf(parseUrl(url, origin)?.href)] : [];
  const given = parseUrl(address, origin);
  if (given?.origin !== origin) throw new Error(`The sitemap has to be on ${origin}, the origin that is audited.`);
  const files = new Set([origin + pathOf(given.href)]);
  const routes = new Routes();
  const problems: string[] = [];
  let read = 0;
  for (const file of files) {
    if (read >= MOST.files || routes.isFull || (signal?.aborted && read > 0)) break;
    read++;
    try {
      const { isIndex, urls } = parseSitemap(await fetchBody(file));
      for (const url of urls.flatMap(onOrigin)) (isIndex ? files : routes).add(url);
    } catch (error) {
      problems.push(`Could not read the sitemap ${pathOf(file)}: ${(error as Error).message}.`);
    }
  }
  if (routes.pages.size === 0) throw new Error(problems[0] ?? `The sitemap ${pathOf(given.href)} lists no page.`);
  const warnings = [
    ...problems.slice(0, 3),
    ...(problems.length > 3 ? [`${plural(problems.length - 3, "more sitemap")} could not be read.`] : []),
    ...(read < files.size
      ? [`Only ${read} of ${files.size} sitemaps were read. Name one of the others with --sitemap.`]
      : []),
    ...(routes.isFull ? [`Only the first ${MOST.routes} routes of the sitemap are opened.`] : []),
  ];
  return { pages: Array.from(routes.pages.values()), warnings };
}
