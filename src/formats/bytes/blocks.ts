import { checkLineLength } from "../limits.ts";
import { type ByteSource, concatenate } from "./source.ts";

const LF = 0x0a;
const CR = 0x0d;

/** The source in blocks of whole lines. Only the last may lack its line end. */
export async function* lineBlocks(
  source: ByteSource,
  currentLine: () => number,
): AsyncGenerator<Uint8Array> {
  let rest: Uint8Array[] = [];
  let restLength = 0;
  for (let chunk; (chunk = await source.read());) {
    // A final CR waits, as its LF may come in the next chunk.
    const end = 1 + lastLineEnd(chunk, chunk.length - (chunk.at(-1) === CR ? 1 : 0));
    if (end > 0) {
      // Only the line that spans chunks is copied.
      const start = rest.length > 0 ? firstLineEnd(chunk) : 0;
      if (start > 0) yield concatenate([...rest, chunk.subarray(0, start)]);
      if (start < end) yield chunk.subarray(start, end);
      rest = [];
      restLength = 0;
    }
    if (end < chunk.length) rest.push(chunk.subarray(end));
    checkLineLength(restLength += chunk.length - end, currentLine());
  }
  if (rest.length > 0) yield concatenate(rest);
}

/** The position after the first line end, of which there must be one. */
function firstLineEnd(bytes: Uint8Array): number {
  const at = bytes.findIndex((byte) => byte === LF || byte === CR);
  return at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
}

/** The position of the last LF or CR before `end`, or -1. */
export function lastLineEnd(bytes: Uint8Array, end = bytes.length): number {
  let at = end - 1;
  while (at >= 0 && bytes[at] !== LF && bytes[at] !== CR) at--;
  return at;
}
