import { LINE_LENGTH } from "../../../session/limits.ts";

/** Text as a view keeps it. */
export function toLine(text: string | null | undefined): string {
  const line = (text ?? "")
    .trim()
    .slice(0, LINE_LENGTH * 8)
    .replace(/\s+/g, " ");
  return line.length > LINE_LENGTH ? `${line.slice(0, LINE_LENGTH - 1)}…` : line;
}

/** An id that a framework made up is another one after the next render. */
export const stableId = (element: Element): string | undefined => {
  const id = element.getAttribute("id");
  return id && !/\d{4}|[:«_]r\w+[:»_]|[0-9a-f]{8}|^(mat|mui|radix|headlessui|cdk|v)-/i.test(id)
    ? toLine(id)
    : undefined;
};

/** Such as `div#list` or `div.modal-backdrop`. */
export function shortSelector(element: Element): string {
  const id = stableId(element);
  const name = element.getAttribute("class")?.trim().split(" ")[0];
  return toLine(element.localName + (id ? `#${id}` : name ? `.${name}` : ""));
}
