import { createNode } from "./create-node.ts";
import type { AnyProperties, NamedNode } from "./node.ts";

/** A tag that makes a step. */
export interface StepTag<Name extends string, Properties> {
  /** The second parameter is never used. It keeps `h` from typing a step by its looser rules for components. */
  (properties: Properties, _?: "step"): NamedNode<Name, Properties, never>;
  readonly step: Name;
}

/** Exactly one of these props. */
type OneOf<Choices> = {
  [Key in keyof Choices]: Pick<Choices, Key> & { [Other in Exclude<keyof Choices, Key>]?: never };
}[keyof Choices];

interface Field {
  /** A field's label or placeholder. */
  label: string;
  /** CSS, with ` >>> ` where it enters a shadow root. */
  selector: string;
}

interface Target extends Field {
  /** A link's text or label. */
  link: string;
  /** A button's text or label. */
  button: string;
}

interface InFrame {
  /** The name of the frame that has the element, or its index at each level of nesting. */
  frame?: string | readonly number[];
}

interface Input {
  /** The text to type, or the value or text of the option to choose. */
  value: string;
  /** The name of a value that is given when the journey is run, as by `--set NAME=VALUE`. */
  secret: string;
  checked: boolean;
}

interface Expected {
  /** The whole URL, or its path, query and fragment. */
  url: string | RegExp;
  /** A visible heading of level 1 to 3. */
  heading: string | RegExp;
  /** The current entry's place in the app's history, from 0. */
  index: number;
}

export interface StepProperties {
  Visit: { url: string; replace?: boolean };
  Click: OneOf<Target> & InFrame;
  Fill: OneOf<Field> & OneOf<Input> & InFrame;
  Press: { key: string } & (OneOf<Target> | { [Key in keyof Target]?: never }) & InFrame;
  Back: { steps?: number };
  Forward: { steps?: number };
  Reload: { children?: never };
  Expect: Partial<Expected> & { [Key in keyof Expected]: Pick<Expected, Key> }[keyof Expected];
}

function defineStep<Name extends keyof StepProperties>(step: Name): StepTag<Name, StepProperties[Name]> {
  const tag = (properties: object): unknown => createNode(step, { ...properties } as AnyProperties, tag);
  Object.defineProperty(tag, "name", { value: step });
  return Object.assign(tag, { step }) as StepTag<Name, StepProperties[Name]>;
}

/** Opens a URL, as the address bar does. */
export const Visit = defineStep("Visit");
export const Click = defineStep("Click");
/** Types into a field, chooses an option, or checks a box. */
export const Fill = defineStep("Fill");
/** Presses a key, in the element that has the focus unless one is named. */
export const Press = defineStep("Press");
export const Back = defineStep("Back");
export const Forward = defineStep("Forward");
export const Reload = defineStep("Reload");
/** Waits for all that it names to hold, and fails the journey if it does not. */
export const Expect = defineStep("Expect");
