// Puts the code of each rule's page in the shop into its page in the manual. Run it with `npx jiti scripts/rule-pages.ts`.
import { readFileSync, writeFileSync } from "node:fs";
import { parseAst } from "vite";
import { rules } from "../session/rules/list.ts";

interface Node {
  type: string;
  start: number;
  end: number;
  [field: string]: unknown;
}

const isNode = (value: unknown): value is Node => typeof value === "object" && value !== null && "type" in value;

/** The code of a node as it runs with the shop's switch in one position. */
function resolveSwitch(code: string, node: Node, fixed: boolean): string {
  const textOf = (part: unknown): string => (isNode(part) ? resolveSwitch(code, part, fixed) : "");
  const truthOf = (part: unknown): boolean | undefined =>
    ({ true: true, false: false, "!true": false, "!false": true })[textOf(part)];
  if (node.type === "Identifier" && node["name"] === "fixed") return String(fixed);
  const test = truthOf(node["test"]);
  if (test !== undefined)
    return textOf(node[test ? "consequent" : "alternate"]).replace(/^{\n([^]*)\n\s*}$/, (_, body: string) =>
      body.trim(),
    );
  const left = node["operator"] === "||" ? truthOf(node["left"]) : undefined;
  if (left !== undefined) return left ? "true" : textOf(node["right"]);
  const children = Object.values(node)
    .flat()
    .filter(isNode)
    .sort((a, b) => a.start - b.start);
  let [text, at] = ["", node.start];
  for (const child of children)
    if (child.start >= at) [text, at] = [text + code.slice(at, child.start) + textOf(child), child.end];
  return text + code.slice(at, node.end);
}

/** The statements of a rule's page that its switch changes. */
export function exampleOf(rule: string, fixed: boolean): string {
  const html = readFileSync(`examples/shop/public/bugs/${rule}.html`, "utf8");
  const code = (/<script type="module">([^]*)<\/script>/.exec(html)?.[1] ?? "").replace(/^ {6}/gm, "");
  const statements = (parseAst(code).body as unknown as Node[]).filter(
    ({ type, start, end }) => type !== "ImportDeclaration" && /\bfixed\b/.test(code.slice(start, end)),
  );
  return (
    statements
      .map((node) => resolveSwitch(code, node, fixed))
      .join("\n")
      .replace(/^\s*\n/gm, "") || "// Nothing handles it."
  );
}

export const pageOf = (rule: string): string => `docs/rules/${rule}.md`;

if (process.argv[1]?.endsWith("rule-pages.ts")) {
  for (const { id } of rules) {
    let blocks = 0;
    const page = readFileSync(pageOf(id), "utf8").replace(
      /^```js\n[^]*?^```/gm,
      () => `\`\`\`js\n${exampleOf(id, blocks++ > 0)}\n\`\`\``,
    );
    writeFileSync(pageOf(id), page);
  }
}
