const parse = (path: string): URL => new URL(path, "http://localhost");

/** A part that starts with a colon, as in `/orders/:id`, stands for any. */
function partsFit(pattern: string, path: string): boolean {
  const [wanted = [], given = []] = [pattern, path].map((each) => each.split("/").filter(Boolean));
  return wanted.length === given.length && wanted.every((part, index) => part.startsWith(":") || part === given[index]);
}

function fits(route: string, entry: string): boolean {
  const [pattern, url] = [parse(route), parse(entry)];
  return (
    partsFit(pattern.pathname, url.pathname) &&
    [...url.searchParams].every(([name, value]) => partsFit(pattern.searchParams.get(name) ?? "", value))
  );
}

/** The entries of a menu that are none of an audit's routes. A route vouches for one entry at most. */
export function unreached(menu: string[], routes: string[]): string[] {
  const unused = routes.toSorted((a, b) => a.split(":").length - b.split(":").length);
  return menu.filter((entry) => {
    const index = unused.findIndex((route) => fits(route, entry));
    if (index >= 0) unused.splice(index, 1);
    return index < 0;
  });
}
