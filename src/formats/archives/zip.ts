/** Zip archives, read by zip.js, which checks each file's size and CRC. */
import { Uint8ArrayReader, ZipReader } from "npm:@zip.js/zip.js@2.25.1/lib/zip-core-native.js";
import { LimitError, ParseError } from "../../base/errors.ts";
import { chooseMember } from "./archive.ts";
import { concatenate } from "../bytes/source.ts";
import { checkExpansion } from "../limits.ts";

export async function extractFromZip(
  archive: Uint8Array,
): Promise<{ name: string; bytes: Uint8Array }> {
  try {
    // zip.js reads the array's whole buffer, so it must not be a view on a larger one.
    const reader = new ZipReader(new Uint8ArrayReader(archive.slice()), { useWebWorkers: false });
    const files = (await reader.getEntries()).filter((entry) => !entry.directory);
    const { name, entry } = chooseMember(files.map((entry) => ({ name: entry.filename, entry })));
    if (entry.encrypted) throw new ParseError("the zip archive is encrypted; unpack it first");
    checkExpansion(archive.length, entry.uncompressedSize);

    const parts: Uint8Array[] = [];
    let size = 0;
    const write = (part: Uint8Array) => {
      checkExpansion(archive.length, size += part.length);
      parts.push(part);
    };
    await entry.getData(new WritableStream({ write }), { checkSignature: true });
    return { name, bytes: concatenate(parts) };
  } catch (error) {
    if (error instanceof ParseError || error instanceof LimitError) throw error;
    throw new ParseError("the zip archive is damaged, cut short or packed by an unusual method");
  }
}
