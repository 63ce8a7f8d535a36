import { listen, undoAll } from "../builtins.ts";
import type { Context } from "../context.ts";
import { readStateStorage, takeSnapshot } from "../describe/snapshot.ts";
import { clip } from "../describe/text.ts";

/** Records what `navscope/proposals` and the polyfill announce of their additions to the API, if the page has them. */
export function watchProposals(context: Context, navigation: Navigation | undefined): () => void {
  if (!navigation) return () => {};
  const stopFilled = listen(navigation, "navscope:filled", () =>
    context.emit({ type: "snapshot", ...takeSnapshot(navigation, context.active) }),
  );
  const stopProposals = listen(navigation, "navscope:proposal", ({ detail }: CustomEvent<Record<string, unknown>>) => {
    const { type, count } = detail;
    const key = clip(detail["key"] as string, 99);
    if (type === "navigatefrom" || type === "navigateto" || type === "finish" || type === "transitionredirect")
      context.emit({ type, key });
    if (type === "rollback") context.emit({ type, key, count: (count as number) >>> 0 });
    const entries = type === "statestorage" ? navigation.entries() : [];
    for (let at = 0; at < entries.length; at++)
      if (entries[at]?.key === key)
        context.emit({ type: "statestorage", key, items: readStateStorage(entries[at] as object) });
  });
  return undoAll([stopFilled, stopProposals]);
}
