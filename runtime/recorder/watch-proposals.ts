import { listen } from "./builtins.ts";
import type { Context } from "./context.ts";
import { readStateStorage } from "./snapshot.ts";
import { clip } from "./text.ts";

/** Records what `navscope/proposals` announces, if the page has it. */
export function watchProposals(context: Context, navigation: Navigation | undefined): () => void {
  if (!navigation) return () => {};
  return listen(navigation, "navscope:proposal", ({ detail }: CustomEvent<Record<string, unknown>>) => {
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
}
