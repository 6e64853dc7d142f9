/** Takes off whatever is round a graph's text: gzip, tar, zip and wide encodings. */
import { LimitError, ParseError } from "../../base/errors.ts";
import { ByteSource, gunzip, hasSignature } from "../bytes/source.ts";
import { narrowText } from "../bytes/text.ts";

/** A .tar.gz that holds a .gz has three. An archive that holds itself has no end of them. */
const MAX_WRAPPERS = 4;
const TAR_HEADER_BYTES = 512;
const TAR_SIGNATURE_OFFSET = 257;

const UNREADABLE = Object.entries({
  "BZh91AY": "bzip2 data; unpack it with bunzip2 or tar first",
  "\xfd7zXZ": "xz data; unpack it with unxz or tar first",
  "\x28\xb5\x2f\xfd": "Zstandard data; unpack it with unzstd first",
  "7z\xbc\xaf": "a 7z archive; unpack it first",
  "\x89PNG": "a PNG picture, which holds no graph or coordinates",
  "%PDF-": "a PDF document, which holds no graph or coordinates",
  "MATLAB 5": "a MATLAB file; use the Matrix Market form of it",
  "\xd0\xcf\x11\xe0": "a spreadsheet or an office document; save the table as CSV",
});

/** A graph's text, and the name of the file that it came from. */
export interface Unpacked {
  readonly source: ByteSource;
  readonly fileName: string;
}

export async function unpack(
  source: ByteSource,
  fileName: string,
  wrappers = 0,
): Promise<Unpacked> {
  if (wrappers > MAX_WRAPPERS) {
    throw new LimitError(`archives are nested deeper than the limit of ${MAX_WRAPPERS} levels`);
  }
  const head = await source.peek(TAR_HEADER_BYTES);
  if (hasSignature(head, "\x1f\x8b")) {
    return unpack(gunzip(source), fileName.replace(/\.gz$/i, ""), wrappers + 1);
  }
  const isZip = hasSignature(head, "PK\x03\x04") || hasSignature(head, "PK\x05\x06");
  if (isZip || (hasSignature(head, "ustar", TAR_SIGNATURE_OFFSET) && head.includes(0))) {
    const extract = isZip
      ? (await import("./zip.ts")).extractFromZip
      : (await import("./tar.ts")).extractFromTar;
    const { name, bytes } = await extract(await source.collect());
    return unpack(ByteSource.from(bytes), name, wrappers + 1);
  }
  const kind = UNREADABLE.find(([signature]) => hasSignature(head, signature))?.[1];
  if (kind) throw new ParseError(`this is ${kind}`);
  return { source: await narrowText(source), fileName };
}
