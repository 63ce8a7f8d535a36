import type * as v from "valibot";

type Test = (input: unknown) => boolean;

/** What is read of a valibot schema, or of an action in its pipe. */
interface Node {
  type: string;
  pipe?: Node[];
  wrapped: Node;
  item: Node;
  entries: Record<string, Node>;
  options: unknown[];
  literal: unknown;
  requirement: number;
  check: Test;
}

function objectTest({ entries }: Node): Test {
  const fields = new Map(
    Object.entries(entries).map(([key, field]) => [key, { test: testOf(field), needed: +(field.type !== "optional") }]),
  );
  const needed = Array.from(fields.values()).reduce((sum, field) => sum + field.needed, 0);
  return (input) => {
    if (typeof input !== "object" || input === null || Array.isArray(input)) return false;
    let missing = needed;
    for (const key in input) {
      const field = fields.get(key);
      if (!field?.test((input as Record<string, unknown>)[key])) return false;
      missing -= field.needed;
    }
    return missing === 0;
  };
}

function stepTest(node: Node): Test {
  const { type, options, literal, requirement } = node;
  switch (type) {
    case "string":
      return (input) => typeof input === "string";
    case "boolean":
      return (input) => typeof input === "boolean";
    case "number":
      return (input) => typeof input === "number" && !Number.isNaN(input);
    case "safe_integer":
      return Number.isSafeInteger;
    case "min_value":
      return (input) => (input as number) >= requirement;
    case "max_value":
      return (input) => (input as number) <= requirement;
    case "max_length":
      return (input) => (input as ArrayLike<unknown>).length <= requirement;
    case "literal":
      return (input) => input === literal;
    case "picklist":
      return (input) => options.includes(input);
    case "custom":
      return node.check;
    case "optional":
      return testOf(node.wrapped);
    case "nullable": {
      const test = testOf(node.wrapped);
      return (input) => input === null || test(input);
    }
    case "array": {
      const test = testOf(node.item);
      return (input) => Array.isArray(input) && input.findIndex((item) => !test(item)) < 0;
    }
    case "object":
      return objectTest(node);
    default:
      throw new Error(`There is no quick check for "${type}".`);
  }
}

const testOf = (node: Node): Test =>
  (node.pipe ?? [node]).map(stepTest).reduce((first, second) => (input) => first(input) && second(input));

/**
 * A test of whether parsing would give back the input as it is. It copies nothing, and is several times faster than
 * parsing. It also fails an input that has an unknown field, so only the schema itself can say that one is invalid.
 */
export const quickCheck = <Schema extends v.GenericSchema>(schema: Schema) =>
  testOf(schema as unknown as Node) as (input: unknown) => input is v.InferOutput<Schema>;
