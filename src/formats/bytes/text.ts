/** The one step from bytes to text: byte-order marks, UTF-16 and legacy code pages. */
import { ParseError } from "../../base/errors.ts";
import { ByteSource, hasSignature } from "./source.ts";
import { checkSize, MAX_LINE_BYTES, MAX_TEXT_BYTES } from "../limits.ts";

/** As much of the start of a file as is looked at to tell its format. */
export const HEAD_BYTES = 1 << 16;
const SNIFFED_BYTES = 512;
const DECLARED_ENCODING = /<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)|\bcharset\s*=\s*"?([\w-]+)/i;
const UTF_8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
/** The characters of the bytes 0x80 to 0x9f. The others are their own code points. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
/** Up to this length, a loop makes a string sooner than a call to the decoder does. */
const SHORT_TEXT = 12;

/** The same text without a byte-order mark, and with ASCII characters as single bytes. */
export async function narrowText(source: ByteSource): Promise<ByteSource> {
  const head = await source.peek(SNIFFED_BYTES);
  if (hasSignature(head, "\xff\xfe\0\0") || hasSignature(head, "\0\0\xfe\xff")) {
    throw new ParseError("the text is UTF-32; save it as UTF-8");
  }
  if (hasSignature(head, "\xef\xbb\xbf")) source.skip(3);
  const encoding = wideEncoding(head);
  return encoding ? new ByteSource(transcode(source, encoding), source) : source;
}

/** UTF-16 shows by its mark, or by zeros in every other byte. */
function wideEncoding(head: Uint8Array): string | undefined {
  if (hasSignature(head, "\xff\xfe")) return "utf-16le";
  if (hasSignature(head, "\xfe\xff")) return "utf-16be";
  const zeros = [0, 0];
  for (let at = 0; at < head.length; at++) if (head[at] === 0) zeros[at % 2]++;
  if (Math.abs(zeros[1] - zeros[0]) <= head.length / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

async function* transcode(source: ByteSource, encoding: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const encoder = new TextEncoder();
  function decode(chunk?: Uint8Array): Uint8Array {
    checkSize(chunk?.length ?? 0, MAX_TEXT_BYTES);
    try {
      return encoder.encode(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw new ParseError("the UTF-16 text is damaged or cut short");
    }
  }
  for (let chunk; (chunk = await source.read());) yield decode(chunk);
  decode();
}

/** Decodes as UTF-8; failing that, as the file declares; failing that, as Windows-1252. */
export function decodeText(bytes: Uint8Array, onNote: (note: string) => void): string {
  checkSize(bytes.length, MAX_TEXT_BYTES);
  try {
    return UTF_8.decode(bytes);
  } catch {
    const decoder = legacyDecoder(bytes, onNote);
    return decoder.encoding === "windows-1252" ? decodeWindows1252(bytes) : decoder.decode(bytes);
  }
}

/** Some versions of Node take this code page for Latin-1, and so lose €, the dashes and quotes. */
function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder("windows-1252").decode(bytes)
    .replace(/[\x80-\x9f]/g, (letter) => WINDOWS_1252[letter.charCodeAt(0) - 0x80]);
}

/** One field of a table, as UTF-8 or failing that as Windows-1252. */
export function decodeField(bytes: Uint8Array, from: number, to: number): string {
  let text = "";
  if (to - from <= SHORT_TEXT) {
    for (let at = from; at < to && bytes[at] < 0x80; at++) text += String.fromCharCode(bytes[at]);
    if (text.length === to - from) return text;
  }
  try {
    return UTF_8.decode(bytes.subarray(from, to));
  } catch {
    return decodeWindows1252(bytes.subarray(from, to));
  }
}

function legacyDecoder(bytes: Uint8Array, onNote: (note: string) => void): TextDecoder {
  const text = decodeLoosely(bytes);
  const declared = declaredDecoder(text.slice(0, 8 * SNIFFED_BYTES));
  if (declared) return declared;

  // Legacy text forms valid UTF-8 sequences only by accident, so a majority of them means damage.
  let balance = 0;
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) > 0x7f) balance += text[at] === "\ufffd" ? -1 : 1;
  }
  if (balance > 0) {
    const line = lineAt(text, text.indexOf("\ufffd"));
    throw new ParseError("the text is UTF-8 elsewhere, but has an invalid byte here", line);
  }
  onNote(
    "the text is not UTF-8 and is read as Windows-1252; if names look wrong, save it as UTF-8",
  );
  return new TextDecoder("windows-1252");
}

function declaredDecoder(head: string): TextDecoder | undefined {
  const match = DECLARED_ENCODING.exec(head);
  const label = match?.[1] ?? match?.[2];
  try {
    return label && !/^utf/i.test(label) ? new TextDecoder(label) : undefined;
  } catch {
    return undefined;
  }
}

/** Text for sniffing and for messages, where a wrong letter does no harm. */
export function decodeLoosely(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}

/** The file's first lines, whole. Comments can be long, so the head grows until it holds data. */
export function decodeHead(bytes: Uint8Array): string {
  for (let length = HEAD_BYTES;; length *= 4) {
    const head = decodeLoosely(bytes.subarray(0, length));
    if (length >= bytes.length) return head;
    const lines = head.slice(0, Math.max(head.lastIndexOf("\n"), head.lastIndexOf("\r"), 0));
    if (length > MAX_LINE_BYTES || /^[ \t]*[^\s#%]/m.test(lines)) return lines;
  }
}

/** The line, from 1, that holds `offset`. Lines end with LF, CRLF or CR. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) {
    if (text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n")) line++;
  }
  return line;
}
