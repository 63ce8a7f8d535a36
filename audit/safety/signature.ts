import { pageKind } from "../../session/routes.ts";
import { isWebUrl } from "../../session/urls.ts";

const MOST = { fields: 200, depth: 8, valueLength: 2000, signaturesForOneRoute: 50, routes: 1000, shownWords: 3 };

/** Which operation a request or a WebSocket message asks for. One URL often carries many. */
export interface Signature {
  /** Where the protocol names it: a server action's id, a GraphQL operation's name, a JSON-RPC method. */
  name?: string;
  isServerAction?: boolean;
  /**
   * Otherwise any text in it may be its name, as in `{ "do": "list" }`. By path, each text. A number, an id or a blank
   * is an argument, and stands here as "".
   */
  fields: Record<string, string>;
}

function textOf(value: unknown): string {
  if (typeof value !== "string" || isWebUrl(value)) return "";
  const isId = /^[\w.-]+$/.test(value) && pageKind(`/${value}`) === "/:id";
  return isId ? "" : value.slice(0, MOST.valueLength).replace(/\d+/g, "0");
}

/** Undefined if the data is too large to be compared. */
export function signatureOfData(data: unknown): Signature | undefined {
  const fields: [path: string, text: string][] = [];
  function add(value: unknown, path: string[]): boolean {
    if (typeof value !== "object" || value === null) return fields.push([path.join("."), textOf(value)]) <= MOST.fields;
    return path.length < MOST.depth && Object.entries(value).every(([key, inner]) => add(inner, [...path, key]));
  }
  return add(data, []) ? { fields: Object.fromEntries(fields) } : undefined;
}

/** A request may leave out an argument of the known one, but may not add a field or change a text. */
function isSameOperation(known: Signature, asked: Signature): boolean {
  if (known.name !== undefined || asked.name !== undefined) return known.name === asked.name;
  return (
    Object.keys(asked.fields).every((path) => Object.hasOwn(known.fields, path)) &&
    Object.entries(known.fields).every(([path, text]) => text === "" || asked.fields[path] === text)
  );
}

/** A few words for people, which tell it from the other operations of its URL. */
export function describeSignature({ name, isServerAction, fields }: Signature): string {
  if (name !== undefined) return isServerAction ? `server action ${name.slice(0, 10)}` : name.slice(0, 40);
  const words = Object.values(fields).filter((text) => /^[a-z][\w.:-]{0,29}$/i.test(text));
  return words.slice(0, MOST.shownWords).join(" ");
}

/** Operations, by the endpoint that each was sent to. */
export class Operations {
  readonly byEndpoint = new Map<string, Signature[]>();
  size = 0;

  has(endpoint: string, signature: Signature): boolean {
    return this.byEndpoint.get(endpoint)?.some((known) => isSameOperation(known, signature)) ?? false;
  }

  add(endpoint: string, signature: Signature): void {
    const known = this.byEndpoint.get(endpoint) ?? [];
    const isFull = known.length >= MOST.signaturesForOneRoute || (known.length === 0 && this.size >= MOST.routes);
    if (isFull || this.has(endpoint, signature)) return;
    this.byEndpoint.set(endpoint, [...known, signature]);
    this.size++;
  }
}
