import type { JSX } from "preact";

/** Strokes on a 16 × 16 grid. */
const paths = {
  back: "M13 8H3M7.5 3.5 3 8l4.5 4.5",
  forward: "M3 8h10M8.5 3.5 13 8l-4.5 4.5",
  reload: "M13 8a5 5 0 1 1-1.5-3.5L13 6M13 2.5V6H9.5",
  undo: "M3 6h6.5a3.5 3.5 0 0 1 0 7H5M6 3 3 6l3 3",
  play: "M5 3.5v9l7.5-4.5z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  record: "M8 3a5 5 0 1 0 0 10A5 5 0 0 0 8 3M8 7a1 1 0 1 0 0 2 1 1 0 0 0 0-2",
  clear: "M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11M4.2 11.8l7.6-7.6",
  close: "M4 4l8 8M12 4l-8 8",
  copy: "M6 5.5h7v8H6zM3 10.5v-8h7",
  edit: "M3 13l.5-3L11 2.5 13.5 5 6 12.5z",
  settings: "M2.5 5h6M11.5 5h2M10 3v4M2.5 11h2M7.5 11h6M6 9v4",
  goTo: "M2.5 8h8M7.5 5l3 3-3 3M13 3.5v9",
  upload: "M8 10.5V3M5 6l3-3 3 3M3 11v2h10v-2",
  download: "M8 3v7.5M5 7.5l3 3 3-3M3 11v2h10v-2",
  plus: "M8 3.5v9M3.5 8h9",
  minus: "M3.5 8h9",
};

export type IconName = keyof typeof paths;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={paths[name]} />
    </svg>
  );
}
