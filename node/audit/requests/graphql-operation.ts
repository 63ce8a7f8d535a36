import { parse } from "graphql/language/parser.js";
import type { DefinitionNode } from "graphql";
import type { Operation } from "../../../audit/safety/refusal.ts";
import { parseUrl } from "../../../session/urls.ts";

/** Where clients put the text, and how they name one that the server has stored. */
const TEXT_FIELDS = ["query", "mutation", "document"];
const ID_FIELDS = ["documentId", "doc_id", "queryId", "sha256Hash"];
const MULTIPART_FIELD = /; name="?(\w+)"?\r\n(?:[^\r]+\r\n)*\r\n([^]*?)\r\n--/g;

const worstOf = (operations: (Operation | undefined)[]): Operation | undefined =>
  (["mutation", "unknown", "query"] as const).find((operation) => operations.includes(operation));

export function parseJson(text: unknown): unknown {
  try {
    return typeof text === "string" ? JSON.parse(text) : text;
  } catch {
    return undefined;
  }
}

function operationInText(text: string, name?: unknown): Operation | undefined {
  let definitions: readonly DefinitionNode[];
  try {
    ({ definitions } = parse(text, { noLocation: true }));
  } catch {
    // Most likely it is no GraphQL, but a server may know more syntax than this parser does.
    return /\bmutation\b/.test(text) && text.includes("{") ? "unknown" : undefined;
  }
  const all = definitions.filter((definition) => "operation" in definition);
  const named = all.filter((one) => name && one.name?.value === name);
  return worstOf((named.length > 0 ? named : all).map((one) => (one.operation === "mutation" ? "mutation" : "query")));
}

/** `trustsName`: nothing else in the request could name another of its operations. */
function operationInFields(given: unknown, trustsName: boolean): Operation | undefined {
  if (Array.isArray(given)) return worstOf(given.map((one) => operationInFields(one, trustsName)));
  const fields = Object(given) as Record<string, unknown>;
  const name = trustsName ? fields["operationName"] : undefined;
  const texts = TEXT_FIELDS.map((field) => fields[field]).filter((text) => typeof text === "string");
  const written = worstOf(texts.map((text) => operationInText(text, name)));
  const isStored =
    "persistedQuery" in Object(parseJson(fields["extensions"])) ||
    "operationName" in fields ||
    ("variables" in fields && ["id", ...ID_FIELDS].some((field) => field in fields));
  // https://github.com/jaydenseric/graphql-multipart-request-spec
  const uploaded = "operations" in fields ? operationInFields(parseJson(fields["operations"]), trustsName) : undefined;
  return worstOf([written ?? (isStored ? "unknown" : undefined), uploaded]);
}

/** The data of a body that is JSON or a form. */
export function fieldsOfBody(body: string): unknown {
  if (body.startsWith("--"))
    return Object.fromEntries(Array.from(body.matchAll(MULTIPART_FIELD), ([, name = "", value]) => [name, value]));
  return parseJson(body) ?? (/^[\w%]+=/.test(body) ? Object.fromEntries(new URLSearchParams(body)) : undefined);
}

/** What the GraphQL in a request's URL or body does. Undefined if it has none. */
export function operationOf(url: string, body: string | undefined): Operation | undefined {
  const query = parseUrl(url)?.searchParams ?? new URLSearchParams();
  const inUrl = operationInFields(Object.fromEntries(query), !body);
  // A GET that names a stored operation is a read, as any GET is.
  if (!body) return inUrl === "unknown" ? undefined : inUrl;
  const fields = fieldsOfBody(body);
  const inBody = fields ? operationInFields(fields, !query.has("operationName")) : operationInText(body);
  return worstOf([inUrl === "unknown" && inBody ? undefined : inUrl, inBody]);
}
