const RECORDS = 500;
/** An element whose attributes change by themselves is a slide or a badge if it is this small, and else a layout. */
const SLIDE_ELEMENTS = 40;
const SHOWING = /^(class|style|hidden|open|src|aria-hidden)$/;

const hasMainHeading = (node: Node): boolean =>
  node instanceof Element && (node.localName === "h1" || node.querySelector("h1") !== null);

/** The nodes that a page has added or changed by itself: its clocks, feeds, carousels and adverts. */
export class LiveNodes {
  readonly #nodes = new WeakSet<Node>();
  readonly #parents = new WeakSet<Node>();

  has(node: Node): boolean {
    return this.#nodes.has(node);
  }

  /** Whether live nodes have come and gone in this one before. */
  isIn(node: Node): boolean {
    return this.#parents.has(node);
  }

  /** Returns false for a new main heading, unless a clock is `sure` to have made it. That is a page which came late. */
  add(records: MutationRecord[], sure: boolean): boolean {
    for (let at = 0; !sure && at < records.length && at < RECORDS; at++) {
      const { addedNodes } = records[at] as MutationRecord;
      for (let index = 0; index < addedNodes.length && index < 20; index++)
        if (hasMainHeading(addedNodes[index] as Node)) return false;
    }
    for (let at = 0; at < records.length && at < RECORDS; at++) {
      const { type, target, addedNodes, attributeName } = records[at] as MutationRecord;
      this.#parents.add(target);
      for (let index = 0; index < addedNodes.length; index++) this.#nodes.add(addedNodes[index] as Node);
      if (type === "characterData" || (SHOWING.test(attributeName ?? "") && this.#isSlide(target as Element)))
        this.#nodes.add(target);
    }
    return true;
  }

  #isSlide(element: Element): boolean {
    if (this.#nodes.has(element)) return true;
    // Libraries give a class to what has the pointer or the focus.
    if (element.matches(":hover, :focus-within") && element.matches("a, button, tr, li, [role], [tabindex]"))
      return false;
    const small = !element.getElementsByTagName("*")[SLIDE_ELEMENTS];
    return small && element !== document.body && element !== document.documentElement && !hasMainHeading(element);
  }
}
