import type { FormField } from "../../../session/events/parts.ts";
import type { EventBody } from "../../../session/events/schema.ts";
import { FORM_FIELDS } from "../../../session/limits.ts";
import { append } from "../builtins.ts";
import { flag, leadUpOf, originOf, type Context } from "../context.ts";
import { describeElement } from "./element.ts";
import { encodeValue } from "./value.ts";
import { readState } from "./state.ts";
import { isSecretParameter, noteSecretFields } from "./secret-fields.ts";
import { clip, recordableUrl } from "./text.ts";

function describeFormData(formData: FormData, withValues: boolean): FormField[] {
  const fields: FormField[] = [];
  formData.forEach((value, fullName) => {
    if (fields.length >= FORM_FIELDS) return;
    const name = clip(fullName, 200);
    if (typeof value !== "string") append(fields, { name, omitted: "file" });
    else if (isSecretParameter(fullName, value)) append(fields, { name, omitted: "secret" });
    else if (!withValues) append(fields, { name, omitted: "unread" });
    else append(fields, { name, value: clip(value) });
  });
  return fields;
}

export function describeNavigate(
  context: Context,
  event: NavigateEvent,
  sameTask: boolean,
): Extract<EventBody, { type: "navigate" }> {
  const { active } = context;
  const { destination, navigationType, formData, sourceElement, downloadRequest } = event;
  const info: unknown = active ? event.info : undefined;
  const call = context.call?.claimed === false ? context.call : undefined;
  if (call) call.claimed = true;
  if (sourceElement) {
    noteSecretFields(
      sourceElement instanceof HTMLFormElement ? sourceElement : (sourceElement as Partial<HTMLButtonElement>).form,
    );
  }
  const { url, sameDocument } = destination;
  const known = navigationType === "traverse" && destination.index >= 0;
  const inPlace = navigationType === "replace" && sameDocument && url === location.href;
  if (navigationType === "traverse" || event.userInitiated || context.by) context.trail?.clear();
  return {
    type: "navigate",
    navigationType,
    destination: {
      url: recordableUrl(url),
      sameDocument,
      key: known ? destination.key : undefined,
      index: known ? destination.index : undefined,
      state: active ? readState(destination) : undefined,
    },
    userInitiated: event.userInitiated,
    hashChange: event.hashChange,
    canIntercept: event.canIntercept,
    cancelable: event.cancelable,
    downloadRequest: downloadRequest === null ? undefined : clip(downloadRequest),
    formData: formData ? describeFormData(formData, active) : undefined,
    info: info === undefined ? undefined : encodeValue(info),
    sourceElement: sourceElement ? describeElement(sourceElement) : undefined,
    call: call?.name,
    sameTask: flag(sameTask),
    pressedAt: context.pressedAt,
    movedAt: context.movedAt,
    scroll: context.scroll,
    callers: context.trail?.take(url, inPlace, leadUpOf(context), call?.stack),
    ...originOf(context),
  };
}
