/** Character references, as DOT, GML and Pajek borrow them from HTML. */

const REFERENCE = /&(?:#(\d{1,7}|x[\da-f]{1,6})|(\w{2,31}));/gi;
const XML_NAMES = new Map(Object.entries({ quot: '"', amp: "&", apos: "'", lt: "<", gt: ">" }));
const OTHER_NAME = /&(?!(?:quot|amp|apos|lt|gt);)\w{2,31};/;
const LAST_CODE_POINT = 0x10ffff;

let decodeName = (reference: string) => reference;

/** Call this with a file before `decodeEntities` with its parts. Few need HTML's table of names. */
export async function loadEntitiesFor(text: string): Promise<void> {
  if (OTHER_NAME.test(text)) {
    decodeName = (await import("npm:entities@6.0.1/decode")).decodeHTMLStrict;
  }
}

/** Replaces numeric references and HTML's names. Anything else stays as it is. */
export function decodeEntities(text: string): string {
  return text.replace(REFERENCE, (whole, number, name) => {
    if (name) return XML_NAMES.get(name) ?? decodeName(whole);
    // HTML would take some control characters for Windows-1252, but here a number is a code point.
    const code = Number(`0${number}`);
    return code > LAST_CODE_POINT ? whole : String.fromCodePoint(code);
  });
}
