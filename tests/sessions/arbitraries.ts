import fc from "fast-check";
import { value } from "../../session/events/parts.ts";
import { eventSchemas } from "../../session/events/schema.ts";

const text = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.webUrl({ withQueryParameters: true }),
  fc.constant("\ud800</script>"),
);
const key = text.filter((name) => name !== "$" && name !== "__proto__");
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((some) => some + 0);
const plain = { noNullPrototype: true };

const { encoded } = fc.letrec((tie) => ({
  encoded: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, number, fc.boolean(), fc.constant(null), fc.constant({ $: "undefined" })),
    fc.array(tie("encoded"), { maxLength: 3 }),
    fc.dictionary(fc.oneof(key, fc.constantFrom("token", "key", "auth")), tie("encoded"), { maxKeys: 3, ...plain }),
    fc.record(
      { $: fc.constant("map"), entries: fc.array(fc.tuple(tie("encoded"), tie("encoded")), { maxLength: 2 }) },
      plain,
    ),
    fc.record({ $: fc.constant("error"), name: text, message: text }, plain),
    fc.record({ $: fc.constant("bytes"), kind: fc.constant("Uint8Array"), base64: fc.base64String() }, plain),
  ),
}));

/** Follows the schema, so that a new event or field is covered without a change here. */
function arbitraryOf(schema) {
  if (schema === value) return encoded;
  switch (schema.type) {
    case "optional":
      return arbitraryOf(schema.wrapped);
    case "nullable":
      return fc.option(arbitraryOf(schema.wrapped));
    case "string":
      return text;
    case "number":
      return schema.pipe ? fc.nat(1000) : number;
    case "boolean":
      return fc.boolean();
    case "literal":
      return fc.constant(schema.literal);
    case "picklist":
      return fc.constantFrom(...schema.options);
    case "array":
      return fc.array(arbitraryOf(schema.item), { maxLength: 3 });
    case "object": {
      const fields = Object.entries(schema.entries);
      const requiredKeys = fields.filter(([, field]) => field.type !== "optional").map(([name]) => name);
      return fc.record(Object.fromEntries(fields.map(([name, field]) => [name, arbitraryOf(field)])), {
        requiredKeys,
        ...plain,
      });
    }
    default:
      throw new Error(`There is no arbitrary for a ${schema.type} schema.`);
  }
}

/** Valid events in any order, of few enough frames and documents that they meet. */
export const anyEvents = fc.array(
  fc
    .tuple(fc.oneof(...eventSchemas.map(arbitraryOf)), fc.constantFrom("top", "child"), fc.constantFrom("a", "b"))
    .map(([event, frame, doc]) => ({ ...event, frame, doc: `${frame}-${doc}` })),
  { maxLength: 25 },
);
