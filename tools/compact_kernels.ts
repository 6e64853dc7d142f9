/** Writes the kernels as text that gzip can compress as well as their bytes, which base64 is not. */

/** The first character after the quote. The most frequent byte gets it, and so on upwards. */
const FIRST_CODE = 35;

/** A module to stand in for a wasm/binary_*.generated.ts. */
export function compactBinaryModule(original: Uint8Array): string {
  const binary = withoutNames(original);
  const counts = new Array(256).fill(0);
  for (const byte of binary) counts[byte]++;
  const alphabet = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const text = binary.map((byte) => String.fromCharCode(FIRST_CODE + alphabet.indexOf(byte))).join(
    "",
  );
  return `const ALPHABET = ${JSON.stringify(alphabet)};
const TEXT = ${JSON.stringify(text)};

export function binary(): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(TEXT.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = ALPHABET[TEXT.charCodeAt(at) - ${FIRST_CODE}];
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
