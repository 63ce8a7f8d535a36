import type { JSX } from "preact";
import type { Navigation } from "../../session/history.ts";
import { spanOf } from "../../session/model/navigations.ts";
import { pathOf } from "../../session/urls.ts";
import { useStore } from "../store/store.ts";
import { Picture } from "../views/Picture.tsx";
import type { TimeScale } from "./time-scale.ts";

/** A frame's width in pixels, with the space after it. */
export const FRAME = { least: 40, most: 92 };

/** The page that each navigation led to, above where its bar begins. Of pages that are too close, the last is shown. */
export function Frames({ navigations, scale }: { navigations: Navigation[]; scale: TimeScale }): JSX.Element | null {
  const store = useStore();
  // Before the first picture has come too, so that the axis does not jump from under the pointer.
  const expected = store.live && store.shell.camera && store.filmstrip.enabled.value;
  if (!store.filmstrip.pictures && !expected) return null;

  const frames: { navigation: Navigation; left: number; width: number }[] = [];
  for (const navigation of navigations.toReversed()) {
    const left = Math.min(scale.xOf(spanOf(navigation).start), scale.width - FRAME.least);
    const width = Math.min(FRAME.most, (frames[0]?.left ?? scale.width) - left);
    if (width >= FRAME.least && store.filmstrip.of(navigation.view)) frames.unshift({ navigation, left, width });
  }
  return (
    <div class="filmstrip" role="group" aria-label="Filmstrip">
      {frames.map(({ navigation: { id, view, name, url, type }, left, width }) => (
        <button
          key={id}
          type="button"
          aria-label={`Show ${type} ${pathOf(url)}`}
          aria-pressed={store.selectedNavigation?.id === id}
          title={[name, `${type} ${pathOf(url).slice(0, 500)}`].filter(Boolean).join("\n")}
          style={{ left: `${left}px`, width: `${width}px` }}
          onClick={() => (store.selection.value = { kind: "navigation", id })}
        >
          <span class="clip">{name || pathOf(url).slice(0, 200)}</span>
          <Picture view={view} />
        </button>
      ))}
    </div>
  );
}
