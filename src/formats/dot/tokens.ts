import { TextCursor } from "../bytes/text_cursor.ts";

/** An identifier, as Graphviz holds it: only \" and line continuations are resolved. */
export interface DotId {
  readonly text: string;
  readonly form: "bare" | "quoted" | "html";
}

export const KEYWORD = /^(?:strict|graph|digraph|subgraph|node|edge)$/i;

const BLANKS_OR_COMMENT = /\s+|(?:\/\/|#)[^\r\n]*|\/\*[^]*?\*\//y;
/** Graphviz splits 2nd into 2 and nd, with a warning. Here it stays the one id that was meant. */
const BARE =
  /-?(?:\d+(?:\.\d*)?|\.\d+)[eE][+-]\d+|(?:-?\d*\.\d|-?\d+\.|-\d|[\w\x80-\uffff])[\w\x80-\uffff]*/y;
const STRING_PART = /[^"\\]+|\\[^]/y;

/** The tokens of the DOT language. The cursor always rests on the start of one. */
export class DotTokens extends TextCursor {
  constructor(text: string) {
    super(text);
    this.#skipBlanks();
  }

  /** Moves past this punctuation if it is next, and says whether it was. */
  accept(symbol: string): boolean {
    if (!this.text.startsWith(symbol, this.at)) return false;
    this.at += symbol.length;
    this.#skipBlanks();
    return true;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) this.expected(`"${symbol}"`);
  }

  /** The identifier or keyword that is next, if one is. */
  id(): DotId | undefined {
    if (this.next === '"') return { text: this.#joinedStrings(), form: "quoted" };
    const form = this.next === "<" ? "html" : "bare";
    const text = form === "html" ? this.#html() : this.take(BARE);
    this.#skipBlanks();
    return text === undefined ? undefined : { text, form };
  }

  #joinedStrings(): string {
    let text = this.#string();
    while (this.accept("+")) text += this.next === '"' ? this.#string() : this.expected("a string");
    return text;
  }

  #string(): string {
    const start = this.at++;
    while (this.skip(STRING_PART));
    if (this.next !== '"') {
      this.at = start;
      this.fail("a quote is not closed");
    }
    const body = this.text.slice(start + 1, this.at++);
    this.#skipBlanks();
    if (!body.includes("\\")) return body;
    return body.replace(
      /\\(\r\n|[^])/g,
      (pair, next) => next === '"' ? next : /[\r\n]/.test(next) ? "" : pair,
    );
  }

  #html(): string {
    const start = this.at;
    const end = endOfHtml(this.text, start);
    if (end < 0) this.fail('a "<" is not closed');
    this.at = end + 1;
    return this.text.slice(start + 1, end);
  }

  #skipBlanks(): void {
    while (this.skip(BLANKS_OR_COMMENT));
    if (this.text.startsWith("/*", this.at)) this.fail("a comment is not closed");
  }
}

/** The position of the ">" that closes the "<" at `start`, or -1. */
export function endOfHtml(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === "<") depth++;
    else if (text[at] === ">" && --depth === 0) return at;
  }
  return -1;
}
