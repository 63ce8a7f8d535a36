import type { OutgoingRequest } from "../../../audit/safety/request.ts";
import { signatureOfData, type Signature } from "../../../audit/safety/signature.ts";
import { parseUrl } from "../../../session/urls.ts";
import { fieldsOfBody, operationOf, parseJson } from "./graphql-operation.ts";

type Payload = Pick<OutgoingRequest, "operation" | "signature">;

/** React sends a form that is not yet hydrated with its action's id in the name of a field. */
const ACTION_FIELD = /\$ACTION_(?:ID_|REF_)(\w+)/;

/** Less the variables, which only say which records are wanted. */
function signatureOfGraphql(data: unknown, operation: string): Signature | undefined {
  const withoutVariables = (one: unknown): unknown =>
    typeof one === "object" ? { ...one, variables: undefined } : one;
  const { operationName } = Object(data) as Record<string, unknown>;
  if (typeof operationName === "string" && operationName) return { name: `${operation} ${operationName}`, fields: {} };
  return signatureOfData([data].flat().map(withoutVariables));
}

function signatureOfRpc(data: unknown): Signature | undefined {
  const { jsonrpc, method } = Object(data) as Record<string, unknown>;
  return jsonrpc && typeof method === "string" ? { name: method, fields: {} } : undefined;
}

/** What an HTTP request asks for. `body` is null if the browser does not show it, as for a stream or a file. */
export function readRequest(url: string, headers: Record<string, string>, body: string | undefined | null): Payload {
  const header = (wanted: string): string | undefined =>
    Object.entries(headers).find(([name]) => name.toLowerCase() === wanted)?.[1];
  const isHidden = body === null || header("content-encoding") !== undefined;
  const operation = isHidden ? "unknown" : operationOf(url, body);
  const action = header("next-action") ?? ACTION_FIELD.exec(body ?? "")?.[1];
  if (action) return { operation, signature: { name: action, isServerAction: true, fields: {} } };
  if (isHidden) return { operation };
  const data = body === undefined ? undefined : (fieldsOfBody(body) ?? body);
  if (operation && data) return { operation, signature: signatureOfGraphql(data, operation) };
  const query = Array.from(parseUrl(url)?.searchParams ?? [], ([name, text]) => [name, parseJson(text) ?? text]);
  return { operation, signature: signatureOfRpc(data) ?? signatureOfData({ query: Object.fromEntries(query), data }) };
}

/** The same for a WebSocket message. Socket.IO puts digits before its JSON, and SignalR a separator after it. */
export function readMessage(text: string): Payload {
  const data = parseJson(text.replace(/^\d+(\/[^,]*,\d*)?(?=[[{])/, "").replaceAll("\x1e", "")) ?? text;
  const { payload } = Object(data) as Record<string, unknown>;
  const operation = [payload, data].map((part) => part && operationOf("", JSON.stringify(part))).find(Boolean);
  return { operation: operation || undefined, signature: signatureOfRpc(data) ?? signatureOfData(data) } as Payload;
}
