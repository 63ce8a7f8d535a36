import { asPlainObject, type PlainObject, type Value } from "./values/value.ts";

interface RouterKeys {
  name: string;
  /** Keys that show whose state it is, and without which the router loses its place. */
  marks: string[];
  /** What else it keeps for itself. These names are too common to mean anything without a mark. */
  notes?: string[];
  /** For a mark that apps also use for their own ends. */
  fits?: (state: PlainObject) => boolean;
}

/** A browser keeps 50 entries, so a larger number with nothing of Vue Router's beside it is no entry's index. */
const isIndex = (value: Value | undefined): boolean => Number.isInteger(value) && (value as number) <= 50;

const routers: RouterKeys[] = [
  { name: "Next.js", marks: ["__NA", "__N"], notes: ["__PRIVATE_NEXTJS_INTERNALS_TREE", "url", "as", "options"] },
  { name: "Turbo", marks: ["turbo", "turbolinks"] },
  { name: "htmx", marks: ["htmx"] },
  { name: "TanStack Router", marks: ["__TSR_index"], notes: ["__TSR_key", "__hashScrollIntoViewOptions"] },
  { name: "React Router", marks: ["idx"], fits: ({ idx }) => typeof idx === "number" },
  {
    name: "Vue Router",
    marks: ["position"],
    notes: ["back", "current", "forward", "replaced", "scroll"],
    fits: (state) => "current" in state || isIndex(state["position"]),
  },
  { name: "SvelteKit", marks: ["sveltekit:history"], notes: ["sveltekit:navigation", "sveltekit:pageurl"] },
  { name: "Angular", marks: ["navigationId"], notes: ["ɵrouterPageId"] },
  { name: "Astro", marks: ["index"], notes: ["scrollX", "scrollY"], fits: (state) => "scrollY" in state },
  { name: "Ember", marks: ["uuid"], notes: ["path"], fits: (state) => "path" in state },
  { name: "Solid Router", marks: ["_depth"] },
];

/** The routers whose keys are in this `history.state`. */
export function routersIn(historyState: Value | undefined): RouterKeys[] {
  const state = asPlainObject(historyState);
  if (!state) return [];
  return routers.filter(({ marks, fits }) => marks.some((key) => key in state) && (fits?.(state) ?? true));
}

/** The keys of a state that a router put there for itself. */
export const routerKeysIn = (historyState: Value | undefined): string[] =>
  routersIn(historyState).flatMap(({ marks, notes = [] }) => [...marks, ...notes]);
