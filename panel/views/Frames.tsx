import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { isGap, type Navigation } from "../../session/history.ts";
import { pathOf } from "../../session/urls.ts";
import { useStore } from "../store/store.ts";
import { Picture } from "./Picture.tsx";

/** Of the latest rows, this many are looked at for a picture, and this many are drawn. */
const ROWS = 2000;
const FRAMES = 60;

/** The pages that the listed navigations led to, in order. */
export function Frames(): JSX.Element | null {
  const store = useStore();
  const strip = useRef<HTMLDivElement>(null);
  const pictured = store.rows
    .slice(-ROWS)
    .filter((row): row is Navigation => !isGap(row) && store.filmstrip.of(row.view) !== undefined)
    .slice(-FRAMES);
  useLayoutEffect(() => strip.current?.scrollTo({ left: strip.current.scrollWidth }), [pictured.at(-1)]);
  if (pictured.length === 0) return null;
  return (
    <div ref={strip} class="filmstrip" role="group" aria-label="Filmstrip">
      {pictured.map(({ id, view, name, url, type }) => (
        <button
          key={id}
          type="button"
          aria-label={`Show ${type} ${pathOf(url)}`}
          aria-pressed={store.selectedNavigation?.id === id}
          title={`${type} ${pathOf(url).slice(0, 500)}`}
          onClick={() => (store.selection.value = { kind: "navigation", id })}
        >
          <Picture view={view} />
          <span class="clip">{name || pathOf(url).slice(0, 200)}</span>
        </button>
      ))}
    </div>
  );
}
