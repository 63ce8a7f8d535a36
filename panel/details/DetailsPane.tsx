import type { ComponentChildren, JSX } from "preact";
import { IconButton } from "../controls/IconButton.tsx";
import { useStore } from "../store/store.ts";

interface Props {
  title: string;
  actions: ComponentChildren;
  children: ComponentChildren;
}

export function DetailsPane({ title, actions, children }: Props): JSX.Element {
  const { selection } = useStore();
  return (
    <section class="details pane" aria-label="Details">
      <div class="pane-title">
        <h2 class="grow clip">{title.slice(0, 300)}</h2>
        <IconButton icon="close" label="Close details" onClick={() => (selection.value = undefined)} />
      </div>
      <div class="scroll" tabIndex={0} role="group" aria-label="Contents">
        <div class="actions">{actions}</div>
        {children}
      </div>
    </section>
  );
}
