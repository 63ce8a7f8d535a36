import { pageKind } from "../../../session/routes.ts";
import type { Coverage } from "../../coverage.ts";
import type { Task } from "./task.ts";

const routeOf = ({ target, key }: Task): string => (target === undefined ? key : pageKind(target));

/** Counts how much of the start page's menu has been visited. */
export class MenuCoverage {
  #items: Task[] = [];
  readonly #failed = new Set<Task>();

  /**
   * `tasks` are those of the start page's controls. The menu is its links to other routes. Where it has none, its
   * buttons stand for them, and a page with no menu has its own links.
   */
  begin(tasks: readonly Task[]): void {
    const links = tasks.filter(({ target, place }) => target !== undefined && pageKind(target) !== pageKind(place.url));
    const buttons = tasks.filter(
      ({ menu, probe }) => menu && probe.kind === "use" && probe.control.kind === "button" && !probe.control.guessed,
    );
    const menuLinks = links.filter(({ menu }) => menu);
    const menu = menuLinks.length > 1 ? menuLinks : [...menuLinks, ...buttons];
    this.#items = menu.length > 1 ? menu : Array.from(new Set([...menu, ...links]));
  }

  noteFailure(task: Task): void {
    if (this.#items.includes(task)) this.#failed.add(task);
  }

  count(waiting: readonly Task[], hasSeen: (url: string) => boolean): Coverage["menu"] {
    const open = new Set([...waiting, ...this.#failed]);
    const visited = this.#items.filter(
      (task) => !open.has(task) || (task.target !== undefined && hasSeen(task.target)),
    );
    return { routes: new Set(this.#items.map(routeOf)).size, visited: new Set(visited.map(routeOf)).size };
  }
}
