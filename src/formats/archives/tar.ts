/** The tar format (ustar, GNU and pax): a 512-byte header before each file's padded content. */
import { ParseError } from "../../base/errors.ts";
import { chooseMember } from "./archive.ts";
import { hasSignature } from "../bytes/source.ts";
import { decodeLoosely } from "../bytes/text.ts";

const BLOCK = 512;
/** Each field's offset and length in a header. */
const NAME = [0, 100];
const SIZE = [124, 12];
const CHECKSUM = [148, 8];
const TYPE = [156, 1];
const PREFIX = [345, 155];
const SPACE = 0x20;

export function extractFromTar(archive: Uint8Array): { name: string; bytes: Uint8Array } {
  const members = [];
  let longName: string | undefined;
  for (let at = 0; at < archive.length;) {
    const header = archive.subarray(at, at + BLOCK);
    if (header.every((byte) => byte === 0)) break;
    const size = parseInt(field(header, SIZE), 8);
    const start = at + BLOCK;
    if (!(size >= 0 && start + size <= archive.length) || !hasValidChecksum(header)) {
      throw new ParseError("the tar archive is damaged or cut short");
    }
    const bytes = archive.subarray(start, start + size);
    const type = field(header, TYPE);
    if (type === "L") longName = field(bytes, [0, 8 * BLOCK]);
    else if (type === "x") longName = /^\d+ path=(.*)$/m.exec(field(bytes, [0, 8 * BLOCK]))?.[1];
    else {
      const prefix = hasSignature(header, "ustar\0", 257) ? field(header, PREFIX) : "";
      const name = longName ?? (prefix && `${prefix}/`) + field(header, NAME);
      if (type === "0" || type === "") members.push({ name, bytes });
      longName = undefined;
    }
    at = start + Math.ceil(size / BLOCK) * BLOCK;
  }
  return chooseMember(members);
}

function field(bytes: Uint8Array, [offset, length]: number[]): string {
  return decodeLoosely(bytes.subarray(offset, offset + length)).split("\0", 1)[0];
}

/** The sum of the header's bytes, with spaces in place of the checksum itself. */
function hasValidChecksum(header: Uint8Array): boolean {
  const [offset, length] = CHECKSUM;
  const sum = header.slice().fill(SPACE, offset, offset + length).reduce((a, b) => a + b, 0);
  return sum === parseInt(field(header, CHECKSUM), 8);
}
