/** The share of the viewport's width from which an empty element is a backdrop or a progress bar. */
const WIDE = 0.85;
/** A transition of these changes how something looks, and never what shows. */
const PAINT = /color|shadow|outline|background|border|fill|stroke/;
const SPINNER_PX = 80;
const SPINNER_CLASS = /skeleton|spinner|loading|loader|shimmer/i;
const ANIMATIONS = 200;

/** A box with nothing in it but boxes, as a ripple is. */
function isEmptyBox(node: Node, depth = 0): boolean {
  const { localName, firstChild, lastChild, shadowRoot } = node as Element;
  if ((localName !== "div" && localName !== "span") || shadowRoot || firstChild !== lastChild) return false;
  return !firstChild || (depth < 2 && isEmptyBox(firstChild, depth + 1));
}

function areEmptyBoxes(nodes: NodeList): boolean {
  for (let at = 0; at < nodes.length; at++) if (at > 4 || !isEmptyBox(nodes[at] as Node)) return false;
  return true;
}

/** Whether these changes leave the page's text and controls as they were. It runs before paint, and so reads no layout. */
export function onlyDecorates(records: MutationRecord[]): boolean {
  for (let at = 0; at < records.length; at++) {
    const { type, target, addedNodes, removedNodes } = records[at] as MutationRecord;
    const isEmpty =
      type === "childList" ? areEmptyBoxes(addedNodes) && areEmptyBoxes(removedNodes) : isEmptyBox(target);
    if (!isEmpty || at > 20) return false;
  }
  return true;
}

function someAnimation(test: (target: Element, end: number, animation: Animation) => boolean): boolean {
  const animations = document.getAnimations?.() ?? [];
  for (let at = 0; at < animations.length && at < ANIMATIONS; at++) {
    const animation = animations[at] as Animation;
    const effect = animation.effect as KeyframeEffect | null;
    if (animation.playState !== "running" || !effect?.target) continue;
    if (test(effect.target, Number(effect.getComputedTiming().endTime), animation)) return true;
  }
  return false;
}

/** Whether content is moving or fading, in an animation that takes at most that many ms. */
export const isAnimating = (longest: number): boolean =>
  someAnimation((target, end, animation) => {
    if (end > longest || PAINT.test((animation as Partial<CSSTransition>).transitionProperty ?? "")) return false;
    return !isEmptyBox(target) || target.clientWidth >= innerWidth * WIDE;
  });

/** Whether a spinner turns or a skeleton shimmers. */
export const showsSpinner = (isShown: (element: Element) => boolean): boolean =>
  someAnimation((target, end, { effect }) => {
    if (end !== Infinity || !isShown(target)) return false;
    if (SPINNER_CLASS.test(target.getAttribute("class") ?? "")) return true;
    const frames = (effect as KeyframeEffect).getKeyframes();
    const turns = /rotate\((360deg|1turn)/.test(`${frames[frames.length - 1]?.["transform"]}`);
    return turns && target.localName !== "img" && target.clientWidth <= SPINNER_PX;
  });
