/** The PNG container. Each runtime's own deflate would give other bytes. */
import { zlibSync } from "npm:fflate@0.8.2/browser";
import type { Canvas } from "./canvas.ts";

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const BIT_DEPTH = 8;
const RGB = 2;
/** As quick as the lower ones on pictures, and as the native deflate. */
const LEVEL = 4;

const CRC_TABLE = new Int32Array(256).map((_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ crc >>> 1 : crc >>> 1;
  return crc;
});

export function encodePng({ width, height, pixels }: Canvas): Uint8Array[] {
  // Each row starts with its filter, which is 0 for none.
  const stride = 3 * width;
  const rows = new Uint8Array((stride + 1) * height);
  for (let y = 0; y < height; y++) {
    rows.set(pixels.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  }
  return [
    SIGNATURE.slice(),
    chunk("IHDR", [...bigEndian(width), ...bigEndian(height), BIT_DEPTH, RGB, 0, 0, 0]),
    chunk("IDAT", zlibSync(rows, { level: LEVEL })),
    chunk("IEND", []),
  ];
}

/** The data's length, the type, the data, and a CRC-32 of those two. */
function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const end = 8 + data.length;
  const bytes = new Uint8Array(end + 4);
  bytes.set([...bigEndian(data.length), ...new TextEncoder().encode(type)]);
  bytes.set(data, 8);
  let crc = -1;
  for (let at = 4; at < end; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ crc >>> 8;
  bytes.set(bigEndian(~crc), end);
  return bytes;
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => value >>> shift & 255);
}
