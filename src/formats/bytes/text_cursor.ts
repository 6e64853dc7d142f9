import { ParseError } from "../../base/errors.ts";
import { quote } from "../../graph/values.ts";

const LF = 0x0a;
const CR = 0x0d;

/** A place in a text, for the readers of DOT and GML, that knows its line. */
export class TextCursor {
  at = 0;
  #counted = 0;
  #line = 1;

  constructor(readonly text: string) {}

  /** Counted only as far as it is asked for. The cursor never moves back. */
  get line(): number {
    const { text } = this;
    for (; this.#counted < this.at; this.#counted++) {
      const code = text.charCodeAt(this.#counted);
      if (code === LF || (code === CR && text.charCodeAt(this.#counted + 1) !== LF)) this.#line++;
    }
    return this.#line;
  }

  /** The character here, or "" at the end. */
  get next(): string {
    return this.text.charAt(this.at);
  }

  /** Moves past a match of the sticky `pattern` here, if there is one, and says whether there was. */
  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const matches = pattern.test(this.text);
    if (matches) this.at = pattern.lastIndex;
    return matches;
  }

  /** The match of the sticky `pattern` here, if there is one, which it moves past. */
  take(pattern: RegExp): string | undefined {
    const start = this.at;
    return this.skip(pattern) ? this.text.slice(start, this.at) : undefined;
  }

  /** Fails with what was `expected` and what is here. */
  expected(expected: string): never {
    const found = /^\S*/.exec(this.text.slice(this.at, this.at + 20))![0];
    this.fail(
      found ? `expected ${expected}, not ${quote(found)}` : `the file ends before ${expected}`,
    );
  }

  fail(message: string): never {
    throw new ParseError(message, this.line);
  }
}
