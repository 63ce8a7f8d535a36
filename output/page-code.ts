import type { StepAction } from "../session/replay/step.ts";
import { decodeValue } from "../session/values/decode.ts";
import { isTagged, type PlainObject, type Value } from "../session/values/value.ts";
import { dataLiteral, literal } from "./source-text.ts";

/** JavaScript that makes a recorded value again. What it cannot make, such as a Blob or a cycle, is `undefined`. */
export function valueCode(value: Value | undefined): string {
  if (typeof value !== "object" || value === null) return dataLiteral(value);
  const list = (items: Value[]): string => `[${items.map(valueCode).join(", ")}]`;
  if (Array.isArray(value)) return list(value);
  if (!isTagged(value)) {
    const key = (name: string): string => (/^[a-z]\w*$/i.test(name) ? name : literal(name));
    const fields = Object.entries(value as PlainObject).map(([name, item]) => `${key(name)}: ${valueCode(item)}`);
    return fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}";
  }
  switch (value.$) {
    case "number":
      return Object.is(decodeValue(value), -0) ? "-0" : String(Number(value.text));
    case "bigint":
      return `BigInt(${literal(value.text)})`;
    case "date":
      return `new Date(${literal(value.text)})`;
    case "regexp":
      return `new RegExp(${literal(value.source)}, ${literal(value.flags)})`;
    case "map":
      return `new Map(${list(value.entries)})`;
    case "set":
      return `new Set(${list(value.items)})`;
    case "object":
      return `Object.fromEntries(${list(value.entries)})`;
    default:
      return "undefined";
  }
}

/** Statements that make a navigation in the page. `url` is the code for its URL. */
export function repeatCode({ command: { again } }: Extract<StepAction, { kind: "repeat" }>, url: string): string[] {
  if ("kind" in again) {
    if (again.kind === "editState") return [`navigation.updateCurrentEntry({ state: ${valueCode(again.state)} });`];
    return again.kind === "reload" ? ["location.reload();"] : [];
  }
  const { type, via, place, post, silent } = again;
  if (post) {
    return [
      `const form = Object.assign(document.createElement("form"), { method: "post", action: ${url} });`,
      ...post.map(
        ({ name, value = "" }) =>
          `form.append(Object.assign(document.createElement("input"), { name: ${literal(name)}, value: ${literal(value)} }));`,
      ),
      "HTMLFormElement.prototype.submit.call(document.body.appendChild(form));",
    ];
  }
  if (via === "navigation") {
    const state = valueCode(place.state);
    return [`navigation.navigate(${url}, { history: "${type}"${state === "undefined" ? "" : `, state: ${state}`} });`];
  }
  const write = `history.${type}State(${valueCode(place.historyState ?? null)}, "", ${url});`;
  return silent ? [write] : [write, 'dispatchEvent(new PopStateEvent("popstate", { state: history.state }));'];
}
