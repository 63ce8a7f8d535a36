import type { ComponentChildren, JSX } from "preact";

/** Fills a pane that has nothing to list, and says what to do. */
export function Empty({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="empty">
      <strong>{title}</strong>
      <p>{children}</p>
    </div>
  );
}
