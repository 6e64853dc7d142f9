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
const XML_SPECIAL = /[&<>"'\x00-\x1f\ufffe\uffff]/g;

/**
 * Text that is safe as the content or the quoted attribute of an XML, SVG or HTML element. The
 * control characters that XML cannot hold in any form become U+FFFD.
 */
export function escapeXml(text: string): string {
  return text.replace(XML_SPECIAL, (character) => XML_ESCAPES[character] ?? "\ufffd");
}
