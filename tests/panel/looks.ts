import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** The engine that @axe-core/playwright wraps. The wrapper would check all of DevTools along with the panel. */
export const AXE = readFileSync(
  createRequire(import.meta.resolve("@axe-core/playwright")).resolve("axe-core/axe.min.js"),
  "utf8",
);

/** Every violation of any impact. It runs in the panel, after `AXE`. */
export async function findViolations(context) {
  const { violations } = await window.axe.run(context ?? document, { resultTypes: ["violations"] });
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

export const setTheme = (devtools, theme) =>
  devtools.evaluate(
    `import("./core/common/common.js").then(({ Settings }) => Settings.Settings.instance().moduleSetting("ui-theme").set("${theme === "dark" ? "dark" : "default"}"))`,
  );

/** Drags the edge of DevTools, which is docked at the side, until the panel has this width. */
export async function dockAt({ devtools, panel }, width) {
  await devtools.evaluate(
    `import("./ui/legacy/legacy.js").then(({ InspectorView }) => InspectorView.InspectorView.instance().ownerSplit().setSidebarSize(${width + 1}))`,
  );
  await panel.waitForFunction((wanted) => innerWidth === wanted, width);
}

/**
 * Lists the text, controls and pictures that are cut off or lie over each other. It runs in the panel. Text may end in
 * an ellipsis if enough of it is left, and what scrolls may be out of sight: up and down, and on the map sideways too.
 */
export async function findLayoutFaults() {
  // A new size is measured in one frame and drawn in the next.
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
  const panel = (document.querySelector("navscope-drawer")?.shadowRoot ?? document).querySelector(".panel");
  const faults = new Set();
  const nameOf = (element) => `${element.localName}.${element.className} "${element.textContent.slice(0, 30)}"`;

  function inSight(element, { left, right, top, bottom }, from) {
    for (let around = from; around && around !== panel.parentElement; around = around.parentElement) {
      const { overflowX, overflowY, textOverflow, webkitLineClamp } = getComputedStyle(around);
      if (overflowX === "visible") continue;
      const box = around.getBoundingClientRect();
      const cutAcross = left < box.left - 1 || right > box.right + 1;
      const cutDown = top < box.top - 2 || bottom > box.bottom + 2;
      if (cutAcross && textOverflow !== "ellipsis" && !around.querySelector(":scope > .map"))
        faults.add(`cut at the side: ${nameOf(element)}`);
      if (cutDown && overflowY === "hidden" && webkitLineClamp === "none") faults.add(`cut: ${nameOf(element)}`);
      [left, right] = [Math.max(left, box.left), Math.min(right, box.right)];
      [top, bottom] = [Math.max(top, box.top), Math.min(bottom, box.bottom)];
      if (right <= left || bottom <= top) return [];
    }
    return [{ element, left, right, top, bottom, layer: element.closest(".header, .lane, .menu") }];
  }

  const boxes = [];
  for (const element of panel.querySelectorAll("*")) {
    if (!element.checkVisibility() || element.closest(".unseen, option, textarea")) continue;
    if (element.matches("input, select, img, svg, progress"))
      boxes.push(...inSight(element, element.getBoundingClientRect(), element.parentElement));
    for (const node of element.childNodes) {
      if (node.nodeType !== Node.TEXT_NODE || !node.data.trim()) continue;
      const range = new Range();
      range.selectNode(node);
      for (const line of range.getClientRects()) boxes.push(...inSight(element, line, element));
    }
    const least = element.matches("input[type=text], input[type=search]") ? 100 : Math.min(element.scrollWidth, 80);
    if (element.matches(".url, .source, input[type=text], input[type=search]") && element.clientWidth < least - 1)
      faults.add(`too short to read: ${nameOf(element)}`);
  }
  for (const [at, one] of boxes.entries()) {
    for (const other of boxes.slice(at + 1)) {
      const across = Math.min(one.right, other.right) - Math.max(one.left, other.left);
      const down = Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top);
      if (across > 1 && down > 2 && one.layer === other.layer && one.element !== other.element)
        faults.add(`${nameOf(one.element)} lies over ${nameOf(other.element)}`);
    }
  }
  return [...faults];
}
