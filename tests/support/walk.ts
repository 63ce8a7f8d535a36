import fc from "fast-check";
import { stage } from "../diagnoses/stage.ts";

/** The links and buttons that are in sight and that stay on the site. It runs in the page. */
function findControls(skipped) {
  const all = (root) =>
    [...root.querySelectorAll("*")].flatMap((one) => (one.shadowRoot ? [one, ...all(one.shadowRoot)] : one));
  return all(document).flatMap((element) => {
    if (!element.matches("a[href], button, [role=button], [role=menuitem], [role=tab]") || element.target) return [];
    if (element.href && (element.origin !== location.origin || element.href === location.href)) return [];
    const { x, y, width, height } = element.getBoundingClientRect();
    const at = [x + width / 2, y + height / 2];
    const text = (element.textContent.trim() || element.ariaLabel || "").slice(0, 40);
    const reachable = element.contains(element.getRootNode().elementFromPoint(...at));
    return reachable && !new RegExp(skipped).test(text) ? [{ text, at }] : [];
  });
}

/** Clicks, scrolls, goes back and forward and reloads at random, letting the page come to rest each time. */
export async function walkAtRandom(navscope, { seed, steps, skipped = "^$", keys = [] }) {
  const { page } = navscope;
  const taken = [];
  for (const roll of fc.sample(fc.noBias(fc.nat(99_999)), { seed, numRuns: steps })) {
    await navscope.settled();
    await navscope.findings();
    const delta = [-1, -1, -1, -1, -1, 1, 1, -2][roll % 20];
    const options = [
      ...(await page.evaluate(findControls, skipped).catch(() => [])),
      ...keys.map((text) => ({ text })),
    ];
    const { text, at } = options[Math.floor(roll / 20) % options.length] ?? {};
    if (delta) await stage(page).go(delta);
    else if (roll % 20 === 8) await page.reload();
    else if (roll % 20 === 9) await page.mouse.wheel(0, 700);
    else if (at) await page.mouse.click(...at);
    else if (text) await page.keyboard.press(text);
    taken.push(delta ?? ["Reload", "Scroll"][(roll % 20) - 8] ?? text);
  }
  await navscope.settled();
  return taken;
}
