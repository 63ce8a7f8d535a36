import { Back, Click, Fragment, Visit, h, type Child, type JSX, type NamedNode } from "navscope/journey";
import { children, childrenSettled, descendants, descendantsSettled, name, properties } from "navscope/journey";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** Compiles only if the value's type is exactly `Expected`. */
declare function is<Expected>(): <Actual>(
  value: Actual,
  ...same: Same<Actual, Expected> extends true ? [] : [never]
) => void;

const visit = h(Visit, { url: "/a" });
is<"Visit">()(name(visit));
is<"/a">()(properties(visit).url);
// @ts-expect-error
is<string>()(properties(visit).url);

const Plain = () => h(Visit, { url: "/plain" });
const Later = async () => [h(Click, { link: "later" }), null];
function* Each() {
  yield h(Back);
}
async function* Stream() {
  yield Promise.resolve(h("group", { title: "streamed" }, h(Visit, { url: "/deep" })));
}
const tree = h(Fragment, null, h(Plain), [h(Later)], Promise.resolve(h(Each)), h(Stream), false);

for await (const child of children(tree)) {
  is<"Visit" | "Click" | "Back" | "group">()(name(child));
  if (child.name === "Visit") is<"/plain">()(properties(child).url);
  if (child.name === "Click") is<"later">()(child.properties.link);
  if (child.name === "group") for (const inner of await children(child)) is<"/deep">()(inner.properties.url);
}
for (const node of await descendants(tree)) if (node.name === "Visit") is<"/plain" | "/deep">()(node.properties.url);
for (const outcome of await childrenSettled(h(Plain))) {
  if (outcome.status === "fulfilled") is<"/plain">()(outcome.value.properties.url);
  else is<unknown>()(outcome.reason);
}
for (const { parent } of await descendantsSettled(h("root", null, h(Stream)))) {
  is<"root" | "group" | "Visit">()(parent.name);
}

const Open = <Url extends string>({ url }: { url: Url }) => h(Visit, { url });
for (const child of await children(h(Open, { url: "/given" }))) is<"/given">()(child.properties.url);

const Twice = <Inner extends Child>({ children }: { children: Inner }) => [children, children];
for (const child of await children(h(Twice, null, visit))) is<"/a">()(child.properties.url);

const Fixed = (_: { count: number }) => visit;
is<2>()(properties(h(Fixed, { count: 2 })).count);

declare const tag: JSX.Element;
declare const anything: Child;
is<NamedNode[]>()(await descendants(tag));
is<NamedNode[]>()(await children(h(Fragment, null, anything, tag)));
