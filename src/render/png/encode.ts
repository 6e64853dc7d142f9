/** The PNG container. The platform's deflate takes under half the time of fast-png's. */
import type { Canvas } from "./canvas.ts";

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const BIT_DEPTH = 8;
const RGB = 2;

const CRC_TABLE = new Int32Array(256).map((_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ crc >>> 1 : crc >>> 1;
  return crc;
});

export async function encodePng({ width, height, pixels }: Canvas): Promise<Uint8Array[]> {
  // Each row starts with its filter, which is 0 for none.
  const stride = 3 * width;
  const rows = new Uint8Array((stride + 1) * height);
  for (let y = 0; y < height; y++) {
    rows.set(pixels.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  }
  const source = new ReadableStream({
    start(controller): void {
      controller.enqueue(rows);
      controller.close();
    },
  });
  const stream = source.pipeThrough(new CompressionStream("deflate"));
  return [
    SIGNATURE.slice(),
    chunk("IHDR", [...bigEndian(width), ...bigEndian(height), BIT_DEPTH, RGB, 0, 0, 0]),
    chunk("IDAT", new Uint8Array(await new Response(stream).arrayBuffer())),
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
