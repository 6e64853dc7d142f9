/** Finds a format by the signature near the start of its text. */
import { ParseError } from "../base/errors.ts";
import type { InputFormat } from "./options.ts";
import { lineAt } from "./bytes/text.ts";

const MATRIX_MARKET = /^[ \t]*%+[ \t]*MatrixMarket\b/im;
const DOT_COMMENT = /\/\*[^]*?(?:\*\/|$)|(?:\/\/|#)[^\r\n]*|"(?:[^"\\]|\\[^])*"/g;
const DOT = /^\s*(?:strict\s+)?(?:di)?graph(?:\s+[^\s{[]+|\s*<[^{]*>|q)?\s*\{/i;
const GML_TOKEN = /[[\]]|[^\s[\]]+/g;
const MAX_GML_PREAMBLE = 20;
const XML_PROLOGUE = /<\?[^]*?(?:\?>|$)|<!--[^]*?(?:-->|$)/g;

/** The format that `head` shows, or undefined for those without a signature. */
export function detectFormat(head: string): InputFormat | undefined {
  if (MATRIX_MARKET.test(head)) return "mtx";
  // deno-lint-ignore no-control-regex
  const control = head.search(/[\x00-\x06]/);
  if (control >= 0) {
    throw new ParseError(
      "this is binary data, or text with a control character",
      lineAt(head, control),
    );
  }
  const start = head.trimStart();
  if (/^(?:\{|\[\s*(?:[[\]{"\d-]|$))/.test(start)) return "json";
  if (start.startsWith("<")) {
    const format = xmlFormat(start);
    if (format) return format;
  }
  const code = start.replace(DOT_COMMENT, (match) => match[0] === '"' ? "q" : " ");
  if (DOT.test(code) || (start.startsWith("/*") && code.trim() === "")) return "dot";
  if (startsGml(code)) return "gml";
  if (/^\s*\{/.test(code)) return "json";
  if (/^[ \t]*\*(?:vertices|network)\b/im.test(start)) return "pajek";
  if (/^p (?:edge|sp|col|max|min) +\d+ +\d+ *$/m.test(start)) {
    throw new ParseError("this is a DIMACS file; keep just the numbers of its e or a lines");
  }
}

/** Whether `graph [` comes after nothing but keys with their values, which may be lists. */
function startsGml(code: string): boolean {
  let depth = 0;
  let key: string | undefined;
  let entries = 0;
  for (const [token] of code.matchAll(GML_TOKEN)) {
    if (key === "graph" && token === "[" && depth === 0) return true;
    if (key !== undefined) {
      if (token === "[") depth++;
      else if (depth === 0 && ++entries > MAX_GML_PREAMBLE) return false;
      key = undefined;
    } else if (token === "]" && depth > 0) depth--;
    else if (/^[a-z_]\w*$/i.test(token)) key = token;
    else return false;
  }
  return false;
}

function xmlFormat(start: string): InputFormat | undefined {
  const root = /<(?:[\w.-]+:)?(\w+)(?:[\s>]|\/>|$)/.exec(start.replace(XML_PROLOGUE, ""))?.[1];
  if (root === "graphml" || root === "gexf") return root;
  if (root === "svg" || root?.toLowerCase() === "html" || /^<!doctype html/i.test(start)) {
    throw new ParseError("this is a picture or a web page, which holds no graph or coordinates");
  }
  // The GraphML reader names the root that it finds, or the fault before it.
  return /^<[?!]|^<\w+\s+[\w:]+=/.test(start) ? "graphml" : undefined;
}
