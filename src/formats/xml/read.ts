/** XML, tokenised by saxes. It reads no DTD, so no entity can reach outside the file or multiply. */
import { SaxesParser } from "npm:saxes@6.0.0";
import { InputError, ParseError } from "../../base/errors.ts";
import { quote, toBoolean, toNumber } from "../../graph/values.ts";
import { checkNesting } from "../limits.ts";
import { type ReadContext, withLines } from "../reader.ts";
import { decodeText, lineAt } from "../bytes/text.ts";

export interface XmlElement {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent: XmlElement | undefined;
  readonly line: number;
  /** The text up to the first child. */
  text: string;
  hasChildren: boolean;
}

export interface XmlHandler {
  open(element: XmlElement): void;
  close(element: XmlElement): void;
}

/** Passes each element of a document, whose root must be `root`, to the handler. */
export function walkXml(
  bytes: Uint8Array,
  root: string,
  context: ReadContext,
  handler: XmlHandler,
): void {
  const original = decodeText(bytes, context.onNote);
  const text = original.trimStart();
  const skippedLines = lineAt(original, original.length - text.length) - 1;
  const parser = new SaxesParser();
  const currentLine = () => parser.line + skippedLines;
  let current: XmlElement | undefined;
  let depth = 0;
  const addText = (more: string) => {
    if (current && !current.hasChildren) current.text += more;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentag", (tag) => {
    checkNesting(++depth);
    const name = tag.name.slice(tag.name.indexOf(":") + 1);
    if (current) current.hasChildren = true;
    else if (name !== root) {
      throw new InputError(`the root element is ${quote(name)}, not "${root}"`);
    }
    const attributes = tag.attributes as Record<string, string>;
    current = {
      name,
      attributes,
      parent: current,
      line: currentLine(),
      text: "",
      hasChildren: false,
    };
    handler.open(current);
  });
  parser.on("closetag", () => {
    handler.close(current!);
    current = current!.parent;
    depth--;
  });
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 100);
    const hint = /entity/.test(cause)
      ? "; write & as &amp;, as a DTD's entities are not expanded"
      : "";
    throw new ParseError(`the XML is not well-formed: ${cause}${hint}`, currentLine());
  });
  withLines(currentLine, () => parser.write(text).close());
}

export function required({ name, attributes }: XmlElement, attribute: string): string {
  const value = attributes[attribute];
  if (value === undefined) throw new InputError(`the ${name} has no ${attribute}`);
  return value;
}

/** A value of a declared type. Text that does not fit the type, or would lose digits, stays text. */
export function typedValue(text: string | undefined, type = "string"): unknown {
  const isNumeric = /^(?:int|integer|long|short|byte|float|double)$/.test(type);
  if (text === undefined || (!isNumeric && type !== "boolean")) return text;
  if (text.trim() === "") return undefined;
  if (!isNumeric) return toBoolean(text) ?? text;
  const number = toNumber(text);
  const isExact = type === "long" ? Number.isSafeInteger(number) : Number.isFinite(number);
  return isExact ? number : text;
}
