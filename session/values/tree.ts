import { isTagged, sameValue, type Value } from "./value.ts";

const PREVIEW_LENGTH = 120;

const clip = (text: string, length: number): string =>
  text.length > Math.max(length, 8) ? `${text.slice(0, Math.max(length, 8))}…` : text;
const byteLength = (base64: string): number => Math.floor((base64.replace(/=+$/, "").length * 3) / 4);

/** A value's parts as a person would name them, or none for a leaf. */
export function partsOf(value: Value | undefined): [label: string, part: Value][] {
  if (typeof value !== "object" || value === null) return [];
  if (!isTagged(value)) return Object.entries(value);
  switch (value.$) {
    case "object":
      return value.entries;
    case "map":
      return value.entries.map(([key, part]) => [`${previewOf(key, 60)} ⇒`, part]);
    case "set":
      return value.items.map((part, at) => [String(at), part]);
    case "error": {
      const { $: _tag, ...fields } = value;
      return Object.entries<Value | undefined>(fields).filter(
        (field): field is [string, Value] => field[1] !== undefined,
      );
    }
    default:
      return [];
  }
}

/** What kind of thing it is, without its parts. For a leaf that is all of it. */
export function headOf(value: Value | undefined, length = PREVIEW_LENGTH): string {
  if (value === undefined) return "(not recorded)";
  if (typeof value === "string") return JSON.stringify(clip(value, length));
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `Array(${value.length})`;
  if (!isTagged(value)) return "Object";
  switch (value.$) {
    case "undefined":
      return "undefined";
    case "number":
      return clip(value.text, length);
    case "bigint":
      return `${clip(value.text, length)}n`;
    case "date":
      return `Date ${clip(value.text, length)}`;
    case "regexp":
      return clip(`/${value.source}/${value.flags}`, length);
    case "boxed":
      return `Object(${headOf(value.value, length)})`;
    case "map":
      return `Map(${value.entries.length})`;
    case "set":
      return `Set(${value.items.length})`;
    case "object":
      return "Object";
    case "bytes":
      return `${clip(value.kind, length)} (${byteLength(value.base64)} bytes) ${firstBytes(value.base64)}`.trim();
    case "error":
      return clip(`${value.name}: ${value.message}`, length);
    case "blob":
      return clip(
        `${value.name === undefined ? "Blob" : `File ${value.name}`} (${value.size} bytes${value.mime && `, ${value.mime}`})`,
        length,
      );
    case "ref":
      return `↻ same object as ${clip(["state", ...value.path].join("."), length)}`;
    case "opaque":
      return `[${clip(value.kind, length)}]`;
    case "cut":
      return `${value.head ? `${JSON.stringify(clip(value.head, length))} ` : ""}✂ cut at the ${value.limit} limit`;
  }
}

function firstBytes(base64: string): string {
  try {
    const bytes = Array.from(atob(base64.slice(0, 16)), (byte) => byte.charCodeAt(0).toString(16).padStart(2, "0"));
    return bytes.join(" ") + (base64.length > 16 ? " …" : "");
  } catch {
    return "";
  }
}

/** One line, of about `length` characters at most. */
export function previewOf(value: Value | undefined, length = PREVIEW_LENGTH): string {
  const head = headOf(value, length);
  const list = Array.isArray(value) || (isTagged(value) && value.$ === "set");
  if (!list && head !== "Object" && !(isTagged(value) && value.$ === "map")) return head;
  let text = "";
  for (const [label, part] of partsOf(value)) {
    text += text && ", ";
    if (text.length >= length) {
      text += "…";
      break;
    }
    const name = list ? "" : `${clip(label, 40)}${label.endsWith("⇒") ? "" : ":"} `;
    text += name + previewOf(part, length - text.length - name.length - 4);
  }
  return Array.isArray(value) ? `[${text}]` : `${head === "Object" ? "" : `${head} `}{${text}}`;
}

export type Change = "same" | "added" | "removed" | "changed";

export interface PartDiff {
  label: string;
  change: Change;
  before?: Value;
  after?: Value;
}

const kindOf = (value: Value | undefined): string =>
  isTagged(value) && value.$ !== "object" ? value.$ : Array.isArray(value) ? "array" : typeof value;

/** Whether two values are compared part by part, rather than one standing in the other's place. */
export const comparable = (before: Value | undefined, after: Value | undefined): boolean =>
  typeof before === "object" && before !== null && after !== null && kindOf(before) === kindOf(after);

/** One level of the difference between two comparable values. A Set's members are matched by value, not by place. */
export function diffParts(before: Value, after: Value): PartDiff[] {
  const identify = (label: string, part: Value): string => (kindOf(after) === "set" ? JSON.stringify(part) : label);
  const earlier = new Map<string, [string, Value][]>();
  for (const [label, part] of partsOf(before)) {
    const id = identify(label, part);
    if (earlier.get(id)?.push([label, part]) === undefined) earlier.set(id, [[label, part]]);
  }
  const diffs = partsOf(after).map(([label, part]): PartDiff => {
    const match = earlier.get(identify(label, part))?.shift();
    if (!match) return { label, change: "added", after: part };
    return { label, change: sameValue(match[1], part) ? "same" : "changed", before: match[1], after: part };
  });
  for (const left of earlier.values())
    for (const [label, part] of left) diffs.push({ label, change: "removed", before: part });
  return diffs;
}
