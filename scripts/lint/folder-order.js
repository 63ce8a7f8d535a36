// Plain JavaScript, because the linter loads it and Node 20 cannot load TypeScript.
import { dirname, relative, resolve, sep } from "node:path";

/** @type {(path: string, root: string) => [folder: string, part: string]} */
function placeOf(path, root) {
  const [folder = "", part = ""] = relative(root, path).split(sep);
  return [folder, part.replace(/\.tsx?$/, "")];
}

/** Its option gives the parts of a folder in order. A part imports only those before it, types included. */
const folderOrder = {
  meta: { schema: [{ type: "object" }] },
  create(context) {
    const root = resolve(import.meta.dirname, "../..");
    const [folder, part] = placeOf(context.filename, root);
    /** @type {string[] | undefined} */
    const order = context.options[0][folder];
    if (!order) return {};

    /** @type {(node: { source?: { value?: unknown } }) => void} */
    function check({ source }) {
      if (typeof source?.value !== "string" || !source.value.startsWith(".")) return;
      const [otherFolder, other] = placeOf(resolve(dirname(context.filename), source.value), root);
      if (otherFolder !== folder || order.indexOf(other) <= order.indexOf(part)) return;
      context.report({ node: source, message: `${folder}/${part} comes before ${folder}/${other} in .oxlintrc.json.` });
    }

    return {
      Program(node) {
        if (!order.includes(part))
          context.report({ node, message: `Give ${folder}/${part} a place in .oxlintrc.json.` });
      },
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

export default { meta: { name: "navscope" }, rules: { "folder-order": folderOrder } };
