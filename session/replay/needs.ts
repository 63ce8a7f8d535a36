import type { CommandResult } from "../actions/commands.ts";
import type { ElementInfo } from "../events/parts.ts";
import type { Redaction } from "../file-format.ts";
import { OMITTED, PLACEHOLDERS } from "../redaction/placeholder.ts";
import { isWebUrl, originOf } from "../urls.ts";
import { mapStrings } from "./map-strings.ts";
import { urlOfAction, type StepAction, type Step } from "./step.ts";

/** What a replay has to ask before it goes on. */
export type Need =
  /** `id` is the placeholder, or for a field that was never recorded its name. */
  { kind: "value"; id: string; name: string } | { kind: "post"; url: string } | { kind: "origin"; origin: string };

export type ValueNeed = Extract<Need, { kind: "value" }>;

const OMITTED_PARAMETER = /([^?&=#]{1,100})=\[omitted\]/g;

/** The name that a developer knows a field by: its `name` or `id`, or else its label. */
function fieldName({ selector, name }: ElementInfo): string {
  const own = /(?:#([\w-]+)|\[(?:name|data-[\w-]+)="([^"]+)"\])$/.exec(selector.slice(-300));
  return own?.[1] ?? own?.[2] ?? name ?? "password";
}

/** The action with each missing value replaced by what `give` has for it. An element is found without its secrets. */
export function fillValues(
  action: StepAction,
  redactions: readonly Redaction[],
  give: (need: ValueNeed) => string,
): StepAction {
  const named = (name: string): string => give({ kind: "value", id: name, name });
  function restore(text: string, field: string): string {
    const spell = (value: string): string => (field === "url" ? encodeURIComponent(value.toWellFormed()) : value);
    return text
      .replace(OMITTED_PARAMETER, (_, name: string) => `${name}=${spell(named(name))}`)
      .replace(PLACEHOLDERS, (id) => {
        const name = redactions.find(({ placeholder }) => placeholder === id)?.name ?? id;
        return spell(give({ kind: "value", id, name }));
      });
  }
  if (action.kind === "fill") {
    return {
      ...action,
      value: action.value === OMITTED ? named(fieldName(action.element)) : restore(action.value, "value"),
    };
  }
  return "element" in action ? action : mapStrings(action, restore);
}

export function valuesNeeded(action: StepAction, redactions: readonly Redaction[]): ValueNeed[] {
  const needs = new Map<string, ValueNeed>();
  fillValues(action, redactions, (need) => (needs.set(need.id, need), ""));
  return Array.from(needs.values());
}

/** What the recording says that a step will do. `seen` is what the live page says of its element. */
export function consentsNeeded(step: Step, appOrigin: string, seen?: CommandResult): Need[] {
  const post = step.post ?? (seen?.posts ? seen.leadsTo : undefined);
  const effects = (step.expected?.navigations ?? []).filter(({ frame }) => frame === "").map(({ url }) => url);
  const own = step.frame.path.length === 0 ? [seen?.leadsTo, urlOfAction(step.action)] : [];
  const urls = [
    ...own,
    step.fallback?.frame.path.length === 0 ? urlOfAction(step.fallback.action) : undefined,
    ...effects,
  ];
  const origins = new Set(urls.filter(isWebUrl).map(originOf));
  const needs: Need[] = post === undefined ? [] : [{ kind: "post", url: post }];
  for (const origin of origins) if (origin && origin !== appOrigin) needs.push({ kind: "origin", origin });
  return needs;
}
