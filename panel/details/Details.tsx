import type { JSX } from "preact";
import { useStore } from "../store/store.ts";
import { EntryDetails } from "./EntryDetails.tsx";
import { NavigationDetails } from "./NavigationDetails.tsx";

export function Details(): JSX.Element | null {
  const store = useStore();
  const selection = store.selection.value;
  if (selection?.kind !== "entry") {
    const navigation = store.selectedNavigation;
    return navigation ? <NavigationDetails key={navigation.id} navigation={navigation} /> : null;
  }
  const frame = store.shown.frames.get(selection.frame);
  // A live entry is followed through its replaces.
  const entry =
    selection.disposedId === undefined
      ? (frame?.entries.find(({ key }) => key === selection.key) ??
        frame?.disposed.findLast((other) => other.entry.key === selection.key)?.entry)
      : frame?.disposed.find((other) => other.entry.id === selection.disposedId)?.entry;
  return frame && entry ? <EntryDetails key={selection.key} frame={frame} entry={entry} /> : null;
}
