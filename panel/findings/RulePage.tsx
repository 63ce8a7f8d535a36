import type { JSX } from "preact";

/** The manual has no address to link to, so its pages on rules are a part of the panel. */
const PAGES = import.meta.glob<string>(["../../docs/rules/*.md", "!**/README.md"], {
  query: "?raw",
  import: "default",
  eager: true,
});
const CODE_BLOCK = /^```\w*\n([^]*?)^```$/m;

function renderProse(markdown: string): JSX.Element[] {
  const paragraphs = markdown
    .replace(/\[(.*?)\]\(.*?\)/g, "$1")
    .trim()
    .split("\n\n");
  return paragraphs.map((text) =>
    text.startsWith("## ") ? (
      <h4>{text.slice(3)}</h4>
    ) : (
      <p>{text.split("`").map((part, at) => (at % 2 ? <code>{part}</code> : part))}</p>
    ),
  );
}

/** Without its title, and without its last line, which is about the demo shop. */
export function RulePage({ rule }: { rule: string }): JSX.Element {
  const page = (PAGES[`../../docs/rules/${rule}.md`] ?? "").replaceAll("\r\n", "\n").trim();
  const body = page.slice(page.indexOf("\n"), page.lastIndexOf("\n"));
  return (
    <section class="rule-page" aria-label={`About ${rule}`}>
      {body.split(CODE_BLOCK).map((part, at) => (at % 2 ? <pre class="mono">{part}</pre> : renderProse(part)))}
    </section>
  );
}
