import type { JSX } from "preact";

const LONG_ID = /([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{24,})/i;

/** A path in which a UUID or a hash shows only its start, and so leaves room for the words around it. */
export function Path({ text }: { text: string }): JSX.Element {
  return (
    <>
      {text.split(LONG_ID).map((part, at) =>
        at % 2 ? (
          <span key={at} class="long-id clip">
            {part}
          </span>
        ) : (
          part
        ),
      )}
    </>
  );
}
