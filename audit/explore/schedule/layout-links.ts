import type { FramedControl } from "../../walk/walk.ts";
import { pageOfRoute, type Route } from "../site/page-state.ts";
import type { Task } from "./task.ts";

/** Many menus have no markup to say so. A link that two routes have in the same place is one of a menu's. */
export class LayoutLinks {
  /** By key, the tasks of the links that are yet to be tried. */
  readonly #waiting = new Map<string, Task>();

  add(task: Task): void {
    if (task.probe.kind === "use" && task.target && !task.menu) this.#waiting.set(task.key, task);
  }

  remove({ key }: Task): void {
    this.#waiting.delete(key);
  }

  /** For a control that has been seen before. */
  seeAgain(key: string, { element, inRow }: FramedControl, route: Route): void {
    const task = this.#waiting.get(key);
    if (task?.probe.kind !== "use" || inRow) return;
    // The routes in the fragment of one page have all of that page's links.
    if (pageOfRoute(task.place.route) === pageOfRoute(route)) return;
    const { selector, name, href } = task.probe.control.element;
    task.menu ||= selector === element.selector && name === element.name && href === element.href;
  }
}
