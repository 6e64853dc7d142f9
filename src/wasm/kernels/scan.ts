// Lines of two whole numbers with one byte between them, read eight bytes at a time.

const LF = 0x0a;
const CR = 0x0d;
const ZERO = 0x30;
/** Times a byte, that byte eight times over. */
const EACH: u64 = u64(0x01010101) << 32 | 0x01010101;

/** The address of the first line that the last call did not take. */
export let scanned: usize = 0;

/**
 * Takes up to `limit` lines from `at`, as plain_edges.ts would, and returns their count. It stops at any
 * other line, so the text must end in a zero byte. Numbers have up to eight digits.
 */
export function scanPairs(
  at: usize,
  limit: i32,
  delimiter: u32,
  otherDelimiter: u32,
  first: u32,
  sourceCount: u32,
  targetCount: u32,
  targetOffset: u32,
  sources: usize,
  targets: usize,
): i32 {
  let count = 0;
  for (; count < limit; count++) {
    const left = load<u64>(at);
    const leftLength = countDigits(left);
    const between: u32 = load<u8>(at + leftLength);
    const right = load<u64>(at + leftLength + 1);
    const rightLength = countDigits(right);
    let end = at + leftLength + 1 + rightLength;
    end += usize(load<u8>(end) == CR);
    if (load<u8>(end) != LF || (between != delimiter && between != otherDelimiter)) break;
    if (!isCanonical(left, leftLength) || !isCanonical(right, rightLength)) break;
    const source = valueOf(left, leftLength) - first;
    const target = valueOf(right, rightLength) - first;
    if (source >= sourceCount || target >= targetCount) break;
    store<u32>(sources + 4 * count, source);
    store<u32>(targets + 4 * count, target + targetOffset);
    at = end + 1;
  }
  scanned = at;
  return count;
}

/** How many of the lowest bytes are digits. Less "0", any other byte is 10 or more. @inline */
function countDigits(bytes: u64): u32 {
  const values = bytes ^ EACH * ZERO;
  return u32(ctz((values + EACH * (0x80 - 10) | values) & EACH * 0x80)) >> 3;
}

/** Whether there are digits, and no zero leads them. @inline */
function isCanonical(bytes: u64, length: u32): bool {
  return (bytes & 0xff) == ZERO ? length == 1 : length > 0;
}

/** Each step joins all neighbouring groups of digits at once. @inline */
function valueOf(bytes: u64, length: u32): u32 {
  const digits = (bytes & EACH * 0x0f) << 8 * (8 - length);
  const pairs = (digits * 10 + (digits >> 8)) & (u64(0x00ff00ff) << 32 | 0x00ff00ff);
  const fours = (pairs * 100 + (pairs >> 16)) & (u64(0xffff) << 32 | 0xffff);
  return u32(fours * 10000 + (fours >> 32));
}
