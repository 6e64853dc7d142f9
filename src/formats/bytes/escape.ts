const XML_ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
  // A parser would turn these three into spaces in an attribute.
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

// deno-lint-ignore no-control-regex
const XML_SPECIAL = /[&<>"'\x00-\x1f\x7f-\x9f\ufffe\uffff]/g;

/**
 * Text that is safe as the content or the quoted attribute of an XML, SVG or HTML element. The
 * control characters that XML cannot hold in any form become U+FFFD.
 */
export function escapeXml(text: string): string {
  return text.replace(XML_SPECIAL, (character) => {
    const code = character.charCodeAt(0);
    return XML_ESCAPES[character] ?? (code >= 0x7f && code <= 0x9f ? `&#${code};` : "\ufffd");
  });
}

/** All but the tab and line ends. A CR alone would write over the line that a terminal shows. */
// deno-lint-ignore no-control-regex
const CONTROL = /[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]|\r(?!\n)/g;
const FIRST_CONTROL_PICTURE = 0x2400;

/**
 * Text that cannot command a terminal, for formats that have no escapes. A control character
 * becomes its picture, such as ␛, or else U+FFFD and its code, so different ids stay different.
 */
export function showControls(text: string): string {
  return text.replace(CONTROL, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20
      ? String.fromCharCode(FIRST_CONTROL_PICTURE + code)
      : `\ufffd${code.toString(16)}`;
  });
}
