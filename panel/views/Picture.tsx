import type { JSX } from "preact";
import type { View } from "../../session/events/schema.ts";
import { useStore } from "../store/store.ts";

/** The picture of a view, if there is one. Its words are beside it, so it has no text of its own. */
export function Picture({ view }: { view: View | undefined }): JSX.Element | null {
  const src = useStore().filmstrip.of(view);
  return src ? <img class="picture" src={src} alt="" /> : null;
}
