import type { Gesture } from "../session/actions/commands.ts";
import { OMITTED } from "../session/redaction/placeholder.ts";
import { withoutCredentials } from "../session/replay/match-url.ts";
import { urlOfAction, type ReplayPlan, type Step } from "../session/replay/step.ts";
import { pathOf } from "../session/urls.ts";
import { repeatCode } from "./page-code.ts";
import { literal, urlPattern } from "./source-text.ts";

/** A step of https://github.com/puppeteer/replay/blob/main/src/Schema.ts */
type FlowStep = { type: string } & Record<string, unknown>;

const waitFor = (expression: string): FlowStep => ({ type: "waitForExpression", expression });

/** The format has no Back, Forward or Reload. An expression that is true at once is evaluated once, and can action. */
const run = (statements: string[]): FlowStep => waitFor(`(setTimeout(() => { ${statements.join(" ")} }), true)`);

function selectorsOf({ element: { selector, name, role, vague, byText, tag } }: Gesture): string[][] {
  const named = name && role && !vague && !byText && tag !== "summary" && /^[^[\]…]+$/.test(name) && /^\w+$/.test(role);
  return [...(named ? [[`aria/${name}[role="${role}"]`]] : []), selector.split(" >>> ")];
}

function gestureSteps(gesture: Gesture): FlowStep[] {
  const selectors = selectorsOf(gesture);
  const element = `document.querySelector(${literal(gesture.element.selector)})`;
  switch (gesture.kind) {
    case "click":
    case "check":
      return [{ type: "click", selectors, offsetX: 4, offsetY: 4 }];
    case "fill":
      return [{ type: "change", selectors, value: gesture.value === OMITTED ? "not-recorded" : gesture.value }];
    case "press":
      return ["keyDown", "keyUp"].map((type) => ({ type, key: gesture.key }));
    case "submit":
      return [run([`${element}.requestSubmit();`])];
  }
}

function actSteps({ action }: Step): FlowStep[] {
  switch (action.kind) {
    case "visit":
      return [
        action.replace ? run([`location.replace(${literal(action.url)});`]) : { type: "navigate", url: action.url },
      ];
    case "reload":
      return [run(["location.reload();"])];
    case "traverse":
      return [run([`history.go(${action.delta});`])];
    case "repeat":
      return [run(repeatCode(action, literal(urlOfAction(action) ?? "")))];
    default:
      return gestureSteps(action);
  }
}

function flowSteps(step: Step): FlowStep[] {
  const { frame, expected } = step;
  const steps = actSteps(step).map((one): FlowStep => (frame.path.length > 0 ? { ...one, frame: frame.path } : one));
  const own = expected?.navigations.filter((one) => one.frame === "") ?? [];
  if (own.some(({ interrupted }) => interrupted)) return steps;
  const [first] = steps;
  const loads = step.action.kind === "visit" || own.some((one) => one.crossDocument && one.outcome === "success");
  if (first && loads && frame.path.length === 0) first["assertedEvents"] = [{ type: "navigation" }];

  const lists = expected?.navigations.length ? expected.entries : [];
  const checks = lists.flatMap(({ frame: key, urls, index }): FlowStep[] => {
    const url = urls[index];
    const path = key === "" ? [] : key.startsWith('"') ? frame.path : key.split(".").map(Number);
    if (!url || (key !== "" && path.length === 0)) return [];
    const pattern = urlPattern(pathOf(url), "^");
    const here = "location.pathname + location.search + location.hash";
    const there = pattern ? `${pattern}.test(${here})` : `${here} === ${literal(pathOf(withoutCredentials(url)))}`;
    return [{ ...waitFor(`${there} && !window.navigation?.transition`), ...(path.length > 0 ? { frame: path } : {}) }];
  });
  return [...steps, ...checks];
}

/** The plan as a flow for Chrome's Recorder panel and `@puppeteer/replay`, which waits for the URL after each step. */
export function writeRecorderFlow(plan: ReplayPlan, title: string): string {
  return `${JSON.stringify({ title, steps: plan.steps.flatMap(flowSteps) }, undefined, 2)}\n`;
}
