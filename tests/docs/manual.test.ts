import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, normalize } from "node:path";
import { expect, test } from "vitest";
import { subcommands } from "../../node/cli/subcommands/list.ts";
import { exampleOf, pageOf } from "../../scripts/rule-pages.ts";
import { rules } from "../../session/rules/list.ts";

const docs = readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? join("docs", name) : []));
const prose = (page) => readFileSync(page, "utf8").replace(/^```[^]*?^```/gm, "");

/** As GitHub makes them. */
const anchorsOf = (page) =>
  Array.from(prose(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

function linksOf(page) {
  const targets = Array.from(prose(page).matchAll(/\]\(([^)\s]+)\)/g), ([, target]) => target);
  return targets
    .filter((target) => !/^\w+:/.test(target))
    .map((target) => {
      const [path, anchor] = target.split("#");
      return { target, anchor, file: path ? normalize(join(dirname(page), path)) : page };
    });
}

test.each(["README.md", "CONTRIBUTING.md", "docs/rules/README.md", ...docs, ...rules.map(({ id }) => pageOf(id))])(
  "each link of %s leads to a file and a heading",
  (page) => {
    const isBroken = ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
    expect(linksOf(page).filter(isBroken)).toEqual([]);
  },
);

test("the README links to every page of the manual", () => {
  const linked = linksOf("README.md").map(({ file }) => file);
  expect(docs.filter((page) => !linked.includes(page))).toEqual([]);
});

test("the index of the rules links to the page of each rule", () => {
  expect(prose("docs/rules/README.md").match(/(?<=^- \[`.+`\]\().+(?=\.md)/gm)).toEqual(rules.map(({ id }) => id));
});

test.each(rules)("the page on $id has the code of its page in the shop, wrong and right", ({ id }) => {
  // The formatter may wrap it otherwise.
  const bare = (code) => code.replace(/[\s,;(){}]/g, "");
  const blocks = Array.from(readFileSync(pageOf(id), "utf8").matchAll(/^```js\n([^]*?)^```/gm), ([, code]) =>
    bare(code),
  );
  expect(blocks).toEqual([bare(exampleOf(id, false)), bare(exampleOf(id, true))]);
  expect(blocks[0]).not.toBe(blocks[1]);
});

test.each(subcommands)("the command's page has each flag of $name", ({ name, options }) => {
  const sections = prose("docs/command.md").split(/^## /m);
  const sectionOf = (wanted) => sections.find((section) => section.startsWith(`${wanted}\n`)) ?? "";
  // One subcommand may say that it takes the options of another.
  const shared = Array.from(sectionOf(name).matchAll(/\]\(#([\w-]+)\)/g), ([, other]) => sectionOf(other));
  const flags = [sectionOf(name), ...shared].join().match(/(?<=--)[a-z-]+/g) ?? [];
  expect(Object.keys(options).filter((flag) => !flags.includes(flag))).toEqual([]);
});
