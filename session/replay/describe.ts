import type { ElementInfo } from "../events/parts.ts";
import { OMITTED } from "../redaction/placeholder.ts";
import { originOf, pathOf } from "../urls.ts";
import type { Need } from "./needs.ts";
import { frameKey, urlOfAction, type StepAction, type EntryList, type Observation, type Step } from "./step.ts";

const clip = (text: string): string => (text.length > 60 ? `${text.slice(0, 59)}…` : text);
const inFrame = (key: string): string => (key ? ` in frame ${key}` : "");

/** A path on the app's own origin; any other URL whole. */
export const shortUrl = (url: string | null, origin: string): string =>
  url !== null && originOf(url) !== origin ? url : pathOf(url);

export const describeElement = ({ role, tag, name, selector }: ElementInfo): string =>
  name ? `${role ?? tag} "${clip(name)}"` : clip(selector);

export function describeAction(action: StepAction, origin: string): string {
  switch (action.kind) {
    case "visit":
      return `Open ${shortUrl(action.url, origin)}`;
    case "reload":
      return "Reload";
    case "traverse":
      return (
        (action.delta < 0 ? "Back" : "Forward") +
        (Math.abs(action.delta) > 1 ? ` ${Math.abs(action.delta)} entries` : "")
      );
    case "click":
      return `Click ${describeElement(action.element)}`;
    case "submit":
      return `Submit ${describeElement(action.element)}`;
    case "fill":
      return `Fill ${describeElement(action.element)}${action.value === OMITTED ? "" : ` with "${clip(action.value)}"`}`;
    case "check":
      return `${action.checked ? "Check" : "Uncheck"} ${describeElement(action.element)}`;
    case "press":
      return `Press ${action.key} in ${describeElement(action.element)}`;
    case "repeat": {
      const { again } = action.command;
      if ("kind" in again) return again.kind === "reload" ? "Reload by script" : "Update the entry's state";
      const verb = again.post ? "POST to" : again.type === "push" ? "Push" : "Replace with";
      return `${verb} ${shortUrl(urlOfAction(action) ?? "", origin)}`;
    }
  }
}

export const describeStep = (step: Step, origin: string): string =>
  describeAction(step.action, origin) + inFrame(frameKey(step.frame));

export function describeObservation({ type, url, asked, outcome, frame }: Observation, origin: string): string {
  const path = `${asked === url ? "" : `${shortUrl(asked, origin)} → `}${shortUrl(url, origin)}`;
  return `${type} ${path}${inFrame(frame)}${outcome === "success" ? "" : ` (${outcome})`}`;
}

/** One line for each entry, with the current one marked. */
export const describeEntries = ({ urls, index, frame }: EntryList, origin: string): string[] =>
  urls.map((url, at) => `${at === index ? "▸" : " "} ${shortUrl(url, origin)}${inFrame(frame)}`);

export function describeNeed(need: Need, origin: string): string {
  if (need.kind === "value") return `needs the value of "${need.name}", which is not in the file`;
  return need.kind === "post" ? `submits a POST to ${shortUrl(need.url, origin)}` : `leaves the app for ${need.origin}`;
}
