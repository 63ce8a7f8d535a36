import { LINE_LENGTH } from "../../../session/limits.ts";
import { isGeneratedId } from "../describe/naming.ts";
import { clip } from "../describe/text.ts";

/** Text as a view keeps it. */
export function toLine(text: string | null | undefined): string {
  const line = (text ?? "")
    .trim()
    .slice(0, LINE_LENGTH * 8)
    .replace(/\s+/g, " ");
  return clip(line, LINE_LENGTH);
}

export const stableId = (element: Element): string | undefined => {
  const id = element.getAttribute("id");
  return id && !isGeneratedId(id) ? toLine(id) : undefined;
};

/** Such as `div#list` or `div.modal-backdrop`. */
export function shortSelector(element: Element): string {
  const id = stableId(element);
  const name = element.getAttribute("class")?.trim().split(" ")[0];
  return toLine(element.localName + (id ? `#${id}` : name ? `.${name}` : ""));
}
