import type { JSX } from "preact";
import { useStore } from "../store/store.ts";
import type { View } from "../views.ts";

export function ViewTabs({ views }: { views: View[] }): JSX.Element {
  const { view } = useStore();

  function onKeyDown(event: KeyboardEvent): void {
    const step = event.key === "ArrowRight" ? 1 : event.key === "ArrowLeft" ? -1 : 0;
    if (!step) return;
    const at = (views.findIndex(({ id }) => id === view.value) + step + views.length) % views.length;
    view.value = views[at]?.id ?? view.value;
    ((event.currentTarget as Element).children[at] as HTMLElement | undefined)?.focus();
  }

  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
      {views.map(({ id, title, Badge }) => (
        <button
          key={id}
          type="button"
          role="tab"
          id={`tab-${id}`}
          aria-selected={id === view.value}
          tabIndex={id === view.value ? 0 : -1}
          onClick={() => (view.value = id)}
        >
          {title}
          {Badge && <Badge />}
        </button>
      ))}
    </div>
  );
}
