import type { CommandResult } from "../../session/actions/commands.ts";
import { parseUrl } from "../../session/urls.ts";

/** Where it would lead to click an element, to press Enter in it or to submit it, and whether that posts. */
export function foreseeUse(
  field: HTMLInputElement,
  use: "click" | "enter" | "submit",
): Pick<CommandResult, "leadsTo" | "posts"> {
  const submits = use === "enter" ? field.matches("input, button") : /submit|image/.test(field.type);
  const form = use === "submit" ? field : submits ? field.form : null;
  const read = (name: string): string => field.getAttribute(`form${name}`) ?? form?.getAttribute(name) ?? "";
  const leadsTo = form ? parseUrl(read("action"), document.baseURI)?.href : field.closest("a")?.href;
  if (form && leadsTo?.startsWith("javascript:")) return {};
  return { leadsTo: typeof leadsTo === "string" ? leadsTo : undefined, posts: !!form && /post/i.test(read("method")) };
}
