import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { parseSitemap, readSitemap } from "../../node/audit/start/sitemap.ts";
import { SITE } from "./controls.ts";

test("a sitemap is read as XML, gzipped or as text, and less the pictures that it lists", () => {
  const xml = `\ufeff<?xml version="1.0"?><urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9" xmlns:image="urn:image">
    <url><loc> ${SITE}/a?x=1&amp;y=2 </loc><image:image><image:loc>${SITE}/a.png</image:loc></image:image></url>
    <url><loc><![CDATA[${SITE}/b]]></loc></url></urlset>`;
  for (const body of [Buffer.from(xml), gzipSync(xml), Buffer.from(`${SITE}/a?x=1&y=2\r\n${SITE}/b\r\n`)])
    expect(parseSitemap(body).urls).toEqual([`${SITE}/a?x=1&y=2`, `${SITE}/b`]);
  expect(() => parseSitemap(Buffer.from("<svg></svg>"))).toThrow("<svg> in place of <urlset>");
  expect(() => parseSitemap(Buffer.from("<urlset>\n<url></urlset>"))).toThrow("broken at line 2");
});

test("a sitemap's pages and files are asked of the audited origin alone", async () => {
  const files = {
    [`${SITE}/index.xml`]:
      "<sitemapindex><sitemap><loc>https://cdn.test/a.xml</loc></sitemap><sitemap><loc>/index.xml</loc></sitemap></sitemapindex>",
    [`${SITE}/a.xml`]:
      "<urlset><url><loc>https://other.test//evil.test/a</loc></url><url><loc>file:///b</loc></url></urlset>",
  };
  const fetchBody = async (url) => Buffer.from(files[url]);
  expect((await readSitemap("/index.xml", SITE, fetchBody)).pages).toEqual([`${SITE}//evil.test/a`]);
  await expect(readSitemap("https://cdn.test/a.xml", SITE, fetchBody)).rejects.toThrow(`has to be on ${SITE}`);
});

test("a feed, and a sitemap in ISO-8859-1, are read, and one that unzips to more than 50 MB is refused by that limit", () => {
  const files = [
    `<rss><channel><link>${SITE}/</link><item><link>${SITE}/café</link></item></channel></rss>`,
    `<feed xmlns="http://www.w3.org/2005/Atom"><entry><link href="${SITE}/café"/></entry></feed>`,
  ].map((text) => Buffer.from(text));
  files.push(
    Buffer.from(
      `<?xml version="1.0" encoding="ISO-8859-1"?><urlset><url><loc>${SITE}/café</loc></url></urlset>`,
      "latin1",
    ),
  );
  for (const body of files) expect(parseSitemap(body).urls).toEqual([`${SITE}/café`]);
  expect(() => parseSitemap(gzipSync(Buffer.alloc(53_000_000, " ")))).toThrow("50 MB");
});

test("a large index is read by route, with a warning for a file that is missing", async () => {
  const listing = (tag, root, urls) =>
    `<${root}>${urls.map((url) => `<${tag}><loc>${url}</loc></${tag}>`).join("")}</${root}>`;
  async function fetchBody(url) {
    const at = Number(/(\d+)\.xml/.exec(url)?.[1]);
    if (at === 7) throw new Error("the server answered 404");
    if (at === 119) return Buffer.from(listing("url", "urlset", ["/help"]));
    if (at >= 0)
      return Buffer.from(
        listing(
          "url",
          "urlset",
          Array.from({ length: 500 }, (_, id) => `/products/${at}${id}`),
        ),
      );
    return Buffer.from(
      listing(
        "sitemap",
        "sitemapindex",
        Array.from({ length: 120 }, (_, file) => `/${file}.xml`),
      ),
    );
  }
  expect(await readSitemap("/index.xml", SITE, fetchBody)).toEqual({
    pages: [`${SITE}/products/00`, `${SITE}/help`],
    warnings: ["Could not read the sitemap /7.xml: the server answered 404."],
  });
});
