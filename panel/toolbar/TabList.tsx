import type { JSX } from "preact";
import { useStore } from "../store/store.ts";
import type { PanelTab } from "../tabs.ts";

export function TabList({ tabs }: { tabs: PanelTab[] }): JSX.Element {
  const { tab } = useStore();

  function onKeyDown(event: KeyboardEvent): void {
    const now = tabs.findIndex(({ id }) => id === tab.value);
    const to = { ArrowRight: now + 1, ArrowLeft: now - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const at = (to + tabs.length) % tabs.length;
    tab.value = tabs[at]?.id ?? tab.value;
    ((event.currentTarget as Element).children[at] as HTMLElement | undefined)?.focus();
  }

  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
      {tabs.map(({ id, title, Badge }) => (
        <button
          key={id}
          type="button"
          role="tab"
          id={`tab-${id}`}
          aria-selected={id === tab.value}
          tabIndex={id === tab.value ? 0 : -1}
          onClick={() => (tab.value = id)}
        >
          {title}
          {Badge && <Badge />}
        </button>
      ))}
    </div>
  );
}
