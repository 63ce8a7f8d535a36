import type { ErrorInfo } from "../../../session/events/parts.ts";
import { TEXT_LENGTH } from "../../../session/limits.ts";
import { String } from "../builtins.ts";
import { readText } from "../read-property.ts";
import { omitSecretParameters } from "./secret-fields.ts";

export const clip = (text: string, length = TEXT_LENGTH): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

/** Every URL passes through here before it is recorded. */
export const recordableUrl = (url: string): string => omitSecretParameters(clip(url));

/** A handler can reject with anything at all. */
export function describeError(error: unknown): ErrorInfo {
  if ((typeof error !== "object" && typeof error !== "function") || !error) {
    return { name: "Thrown value", message: clip(String(error)) };
  }
  const stack = readText(error, "stack");
  return {
    name: clip(readText(error, "name") ?? "Thrown object"),
    message: clip(readText(error, "message") ?? ""),
    stack: stack ? clip(stack) : undefined,
  };
}
