/** Whether a framework made the id up, and will make up another next time. */
export const isGeneratedId = (id: string): boolean =>
  /\d{4}|[:«_]r\w+[:»_]|[0-9a-f]{8}|^(mat|mui|radix|headlessui|cdk|v)-/i.test(id);

/** The text of a field's first label. One that wraps its field would bring the field's own options or text along. */
export function labelText(field: Element): string {
  let text = "";
  for (let node = (field as Partial<HTMLInputElement>).labels?.[0]?.firstChild; node; node = node.nextSibling)
    if (!node.contains(field)) text += node.textContent;
  return text;
}
