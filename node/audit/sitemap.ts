import { gunzipSync } from "node:zlib";
import sax from "sax";
import { parseUrl, pathOf } from "../../session/urls.ts";

/** The protocol's limits for one file, which hold here for all the files of an index together. https://www.sitemaps.org/protocol.html */
const MOST = { pages: 50_000, bytes: 52_428_800, files: 100 };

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
  let root: string | undefined;
  // An image's or a video's `loc` lies deeper.
  const isLocation = (): boolean => open.length === 3 && open[2] === "loc";
  parser.onopentag = (tag) => {
    open.push((tag as sax.QualifiedTag).local);
    root ??= open[0];
    if (root !== "urlset" && root !== "sitemapindex") throw new Error(`it has <${root}> in place of <urlset>`);
    if (isLocation()) urls.push("");
  };
  parser.onclosetag = () => void open.pop();
  parser.ontext = parser.oncdata = (part) => void (isLocation() && urls.push(`${urls.pop()}${part}`));
  parser.onerror = ({ message }) => {
    throw new Error(root ? `its XML is broken at line ${parser.line + 1}: ${message.split("\n")[0]}` : "it is not XML");
  };
  parser.write(text).close();
  return { isIndex: root === "sitemapindex", urls: urls.map((url) => url.trim()) };
}

/** As XML or as one URL on each line, gzipped or not. */
export function parseSitemap(body: Buffer): Listing {
  const isZipped = body[0] === 0x1f && body[1] === 0x8b;
  const bytes = isZipped ? gunzipSync(body, { maxOutputLength: MOST.bytes + 1 }) : body;
  if (bytes.length > MOST.bytes) throw new Error("it is larger than the 50 MB that a sitemap may be");
  const text = new TextDecoder().decode(bytes).trim();
  if (/^<!doctype html/i.test(text)) throw new Error("it is an HTML page");
  if (text.startsWith("<")) return parseXml(text);
  const urls = text.split(/\s+/).filter(Boolean);
  if (!urls.every((url) => /^https?:\/\//.test(url))) throw new Error("it is neither XML nor a list of URLs");
  return { isIndex: false, urls };
}

/** A sitemap names the production site, so only the paths are taken from it. Nothing is asked of another origin. */
export async function readSitemap(address: string, origin: string, fetchBody: FetchBody): Promise<string[]> {
  const onOrigin = (url: string): string[] =>
    /^https?:/.test(parseUrl(url, origin)?.protocol ?? "") ? [origin + pathOf(parseUrl(url, origin)?.href)] : [];
  const given = parseUrl(address, origin);
  if (given?.origin !== origin) throw new Error(`The sitemap has to be on ${origin}, the origin that is audited.`);
  const files = new Set([origin + pathOf(given.href)]);
  const pages = new Set<string>();
  for (const file of files) {
    try {
      const { isIndex, urls } = parseSitemap(await fetchBody(file));
      for (const url of urls.flatMap(onOrigin)) (isIndex ? files : pages).add(url);
      if (files.size > MOST.files) throw new Error(`it lists more than ${MOST.files} sitemaps. Name one of them`);
    } catch (error) {
      throw new Error(`Could not read the sitemap ${pathOf(file)}: ${(error as Error).message}.`, { cause: error });
    }
    if (pages.size >= MOST.pages) break;
  }
  if (pages.size === 0) throw new Error(`The sitemap ${pathOf(given.href)} lists no page.`);
  return Array.from(pages).slice(0, MOST.pages);
}
