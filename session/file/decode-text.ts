import { checkDensity } from "./check-density.ts";
import { SessionFileError, checkFileSize } from "../file-format.ts";

type Bytes = Uint8Array<ArrayBuffer>;

/** Chromium decodes a large file twice as fast in pieces of this many bytes. */
const PIECE = 2 ** 18;
/** A gzip is looked at once this much of it is unzipped, since the rest can take seconds. */
const SAMPLE = 2 ** 24;

function join(chunks: Bytes[], size: number): Bytes {
  const whole = new Uint8Array(size);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

async function unzip(bytes: Bytes): Promise<Bytes> {
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const chunks: Bytes[] = [];
  let size = 0;
  try {
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      checkFileSize((size += part.value.length));
      chunks.push(part.value);
      if (size < SAMPLE || size - part.value.length >= SAMPLE) continue;
      const sample = join(chunks, size);
      checkDensity(new TextDecoder(encodingOf(sample)).decode(sample));
    }
  } catch (error) {
    reader.cancel().catch(() => {});
    if (error instanceof SessionFileError) throw error;
    throw new SessionFileError(`The gzip data is cut off or damaged: it stops after ${size} unzipped bytes.`);
  }
  return join(chunks, size);
}

/** JSON starts with an ASCII character, so UTF-16 shows itself even with no byte-order mark. */
function encodingOf([a, b, c, d]: Bytes): string {
  if ((a === 0 && b === 0 && c !== undefined) || (c === 0 && d === 0)) {
    throw new SessionFileError("The file is UTF-32 or binary data. Save it as UTF-8.");
  }
  if (a === 0x50 && b === 0x4b) throw new SessionFileError("The file is a zip archive. Unpack it first.");
  if ((a === 0xff && b === 0xfe) || b === 0) return "utf-16le";
  return (a === 0xfe && b === 0xff) || a === 0 ? "utf-16be" : "utf-8";
}

/** The text of a file, however it was saved: UTF-8 or UTF-16, with or without a byte-order mark, gzipped or not. */
export async function decodeText(stored: Bytes): Promise<string> {
  checkFileSize(stored.length);
  const bytes = stored[0] === 0x1f && stored[1] === 0x8b ? await unzip(stored) : stored;
  const encoding = encodingOf(bytes);
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    let text = "";
    for (let at = 0; at < bytes.length; at += PIECE)
      text += decoder.decode(bytes.subarray(at, at + PIECE), { stream: true });
    return text + decoder.decode();
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const at = text.indexOf("\ufffd");
    // Cut in the middle of a character: the JSON reader says so better.
    if (at === text.length - 1) return text.slice(0, -1);
    const line = text.slice(0, at).split("\n").length;
    throw new SessionFileError(
      `The file is not valid ${encoding.toUpperCase()} text at line ${line}. Save it as UTF-8.`,
    );
  }
}
