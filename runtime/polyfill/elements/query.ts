import { unlessItThrows } from "../wrap.ts";

const bytesOf = (code: number): number[] => (code > 0xff ? [code >> 8, code & 0xff] : [code]);

/**
 * https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#submit-mutate-action
 * `label` names the encoding.
 */
export function toQuery(data: FormData, label: string): string {
  const decoder = unlessItThrows(() => new TextDecoder(label));
  const isLegacy = decoder && !decoder.encoding.startsWith("utf");
  const pairs = [...data].map(([name, value]) => [
    name,
    isLegacy && name === "_charset_" ? decoder.encoding : ((value as File).name ?? value),
  ]);
  const query = `?${new URLSearchParams(pairs).toString()}`.replace(/(%0D)?%0A/g, "%0D%0A");
  if (!isLegacy) return query;
  let characters: string[] | undefined;
  // Each match is a character beyond ASCII, in UTF-8.
  return query.replace(/%[C-F].(%[89AB].)+/g, (utf8) => {
    // A script can only decode a legacy encoding, so this tries every code of one or two bytes.
    characters ??= Array.from({ length: 0x10000 }, (_, code) => decoder.decode(new Uint8Array(bytesOf(code))));
    const character = decodeURIComponent(utf8);
    const code = characters.indexOf(character);
    return escape(code < 0 ? `&#${character.codePointAt(0)};` : String.fromCharCode(...bytesOf(code)));
  });
}
