const isModal = (node: unknown): node is HTMLDialogElement =>
  node instanceof HTMLDialogElement && node.matches(":modal");

/** The element that has the focus and those around it, through open shadow roots, innermost first. */
function focusPath(): Element[] {
  let inner = document.activeElement;
  while (inner?.shadowRoot?.activeElement) inner = inner.shadowRoot.activeElement;
  const path: Element[] = [];
  for (let at = inner; at; at = at.assignedSlot ?? at.parentElement ?? (at.parentNode as ShadowRoot).host)
    path.push(at);
  return path;
}

/**
 * Keeps `host` in the document, where the user can reach it. A modal dialog makes all that is outside it inert, the
 * top layer included, so the host moves into the topmost one. There `layer`, which is within the host, is a popover,
 * and so is neither clipped nor moved by the dialog. Gives the function that puts back a host that the page removed.
 * https://html.spec.whatwg.org/multipage/interaction.html#modal-dialogs-and-inert-subtrees
 */
export function keepAboveModals(host: HTMLElement, layer: HTMLElement): () => void {
  /** In the order in which they opened, which no API tells. */
  let modals: HTMLDialogElement[] = [];
  const whileModal = new MutationObserver(() => place());

  function place(opened: readonly unknown[] = []): void {
    const fresh = opened.filter(isModal);
    modals = [...modals.filter((modal) => isModal(modal) && !fresh.includes(modal)), ...fresh];
    const modal = modals.at(-1);
    // Not in the body, which some routers replace. Others draw the whole document anew.
    const parent = modal ?? document.documentElement;
    if (host.parentNode === parent && (!modal || layer.matches(":popover-open"))) return;

    layer.removeAttribute("popover");
    // Unlike `append`, it keeps the focus and what is scrolled.
    if (host.isConnected && "moveBefore" in Element.prototype) parent.moveBefore(host, null);
    else parent.append(host);
    whileModal.disconnect();
    if (!modal) return;
    layer.popover = "manual";
    layer.showPopover();
    for (const root of new Set([document, modal.getRootNode()]))
      whileModal.observe(root, { subtree: true, childList: true, attributeFilter: ["open"] });
  }

  if (!("showPopover" in HTMLElement.prototype)) {
    return () => void (host.isConnected || document.documentElement.append(host));
  }
  new MutationObserver((records) => place(records.map(({ target }) => target))).observe(document, {
    subtree: true,
    attributeFilter: ["open"],
  });
  // No observer sees into a shadow root, but a dialog takes the focus as it opens.
  addEventListener("focusin", () => queueMicrotask(() => place(focusPath().reverse())), true);
  // Escape is for what is open in the drawer, and would close the page's dialog too.
  host.addEventListener(
    "keydown",
    (event) => event.key === "Escape" && modals.length > 0 && event.preventDefault(),
    true,
  );
  place([...document.querySelectorAll("dialog"), ...focusPath().reverse()]);
  return () => place();
}
