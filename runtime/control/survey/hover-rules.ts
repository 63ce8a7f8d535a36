const REVEALING = ["display", "visibility", "opacity", "max-height", "left", "transform"];
/** What is hovered, in a selector that goes on to another element. */
const HOVERED = /^(.+?):hover[^\s>+~]*[\s>+~]+\S/;

const known = new WeakMap<CSSStyleSheet, { count: number; selectors: string[] }>();

function* hoveredIn(rules: CSSRuleList, outer = ""): Generator<string> {
  for (const rule of rules) {
    const { selectorText = "", style, cssRules } = rule as Partial<CSSStyleRule>;
    const selector = outer && selectorText ? selectorText.replaceAll("&", `:is(${outer})`) : selectorText;
    if (selector.includes(":hover") && REVEALING.some((property) => style?.getPropertyValue(property)))
      yield* selector.split(/,(?![^(]*\))/).flatMap((part) => HOVERED.exec(part.trim())?.[1] ?? []);
    if (cssRules?.length) yield* hoveredIn(cssRules, selector || outer);
  }
}

function hoveredInSheet(sheet: CSSStyleSheet): string[] {
  try {
    const count = sheet.cssRules.length;
    if (known.get(sheet)?.count !== count) known.set(sheet, { count, selectors: [...hoveredIn(sheet.cssRules)] });
    return known.get(sheet)?.selectors ?? [];
  } catch {
    // It is another origin's.
    return [];
  }
}

/** The elements that a style sheet has show something else while the pointer is on them. */
export function findRevealersOnHover(): Set<Element> {
  const selectors = new Set([...document.styleSheets, ...document.adoptedStyleSheets].flatMap(hoveredInSheet));
  const found = new Set<Element>();
  for (const selector of selectors) {
    try {
      for (const element of document.querySelectorAll(selector)) found.add(element);
    } catch {
      // A `:hover` inside brackets leaves half a selector.
    }
  }
  return found;
}
