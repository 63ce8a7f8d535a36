import { createHash } from "node:crypto";
import type { Section } from "./api.ts";

/** Where a seed puts the bugs. A page reads it from `window.PLACEMENT`. */
export interface Placement {
  /** For each section, the one whose own code it has. */
  sections: Record<string, string>;
  /** The bugs that are on the second of the two controls that can have them. */
  onOtherControl: string[];
}

const draw = (seed: number, name: string): number =>
  createHash("md5").update(`${seed} ${name}`).digest().readUInt32BE();

/** A section trades its code only with those that have the same form, since a wizard's bug needs a wizard. */
export function placeBugs(seed: number, sections: Section[], bugs: string[]): Placement {
  const traded = ["new", "edit"].flatMap((form) => {
    const paths = sections.filter(({ pages }) => pages[0] === form).map(({ path }) => path);
    return paths
      .toSorted((a, b) => draw(seed, a) - draw(seed, b))
      .map((path, at) => [path, paths[at] ?? path] as const);
  });
  return { sections: Object.fromEntries(traded), onOtherControl: bugs.filter((bug) => draw(seed, bug) % 2) };
}

export const movedRoute = ({ sections }: Placement, route: string): string =>
  route.replace(/[\w-]+/, (home) => Object.keys(sections).find((path) => sections[path] === home) ?? home);
