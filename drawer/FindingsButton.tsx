import { render, type JSX } from "preact";
import { useFindings } from "../panel/findings/findings.ts";
import { StoreContext, useStore, type Store } from "../panel/store/store.ts";
import { plural } from "../session/plain-text.ts";

function FindingsButton({ open }: { open: () => void }): JSX.Element {
  const { tab } = useStore();
  const { shown } = useFindings();
  function onClick(): void {
    if (shown.length > 0) tab.value = "findings";
    open();
  }
  return (
    <button type="button" aria-label={`Navscope: ${plural(shown.length, "finding")}`} onClick={onClick}>
      Navscope <span data-severity={shown[0]?.severity}>{shown.length}</span>
    </button>
  );
}

/** Draws the button that counts the findings and opens the drawer. */
export function mountButton(element: HTMLElement, store: Store, open: () => void): void {
  render(
    <StoreContext.Provider value={store}>
      <FindingsButton open={open} />
    </StoreContext.Provider>,
    element,
  );
}
