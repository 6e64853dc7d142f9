/** Writes the kernels as text that gzip can compress as well as their bytes, which base64 is not. */
import { kernelBinary } from "../src/wasm/binaries.ts";

/** The 2D and 3D kernels are much alike. In turns, their likenesses lie within gzip's window. */
const TURNS = 8;
/** The first character after the quote. The most frequent byte gets it, and so on upwards. */
const FIRST_CODE = 35;

/** A module to stand in for wasm/binaries.ts. */
export function compactBinariesModule(): string {
  const binaries = [kernelBinary(2), kernelBinary(3)].map(withoutNames);
  const counts = new Array(256).fill(0);
  for (const binary of binaries) for (const byte of binary) counts[byte]++;
  const alphabet = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const texts = binaries.map((binary) =>
    Array.from(binary, (byte) => String.fromCharCode(FIRST_CODE + alphabet.indexOf(byte))).join("")
  );
  const pieces = Array.from(
    { length: TURNS },
    (_, turn) =>
      texts.map((text) => text.slice(text.length * turn / TURNS, text.length * (turn + 1) / TURNS)),
  );
  return `const ALPHABET = ${JSON.stringify(alphabet)};
const PIECES = ${JSON.stringify(pieces)};

export function kernelBinary(dimensions: 2 | 3): Uint8Array<ArrayBuffer> {
  const text = PIECES.map((pair) => pair[dimensions - 2]).join("");
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = ALPHABET[text.charCodeAt(at) - ${FIRST_CODE}];
  return bytes;
}
`;
}

/** Drops the custom sections, which hold the names that a profiler shows. */
function withoutNames(binary: Uint8Array): number[] {
  const HEADER_BYTES = 8;
  let kept = [...binary.subarray(0, HEADER_BYTES)];
  for (let start = HEADER_BYTES; start < binary.length;) {
    // A section is its kind, its size in groups of seven bits, and its content.
    let end = start + 1;
    let size = 0;
    for (let shift = 0; shift === 0 || binary[end - 1] > 127; shift += 7) {
      size |= (binary[end++] & 127) << shift;
    }
    if (binary[start] !== 0) kept = kept.concat([...binary.subarray(start, end + size)]);
    start = end + size;
  }
  return kept;
}
