/** Between Graphviz's attributes and ours: labels are plain text here, and lengths are in points. */
import { axisName } from "../../graph/attributes.ts";
import { isDecimal, toNumber } from "../../graph/values.ts";
import type { DotId } from "./tokens.ts";
import { decodeEntities } from "../bytes/entities.ts";

export const POINTS_PER_INCH = 72;
/** The attributes of a node that DOT gives in inches. */
export const IN_INCHES: readonly string[] = ["width", "height"];
/** The attributes in which Graphviz interprets backslashes, entities and HTML. */
export const LABEL_NAME = /^(?:x|head|tail)?label$/;
/** "dot:label" keeps a label's own spelling, in its quotes or angle brackets, for DOT output. */
export const SOURCE_PREFIX = "dot:";

export type Setter = (name: string, value: unknown) => void;

/** What \G, \N, \E, \T and \H stand for in a label: the graph, node, edge, tail and head. */
export type Names = Readonly<Record<string, string | undefined>>;

/** Sets what one attribute stands for. */
export function setFromDot(set: Setter, name: string, value: DotId, names: Names): void {
  if (!LABEL_NAME.test(name)) return set(name, value.text);
  const plain = value.form === "html" ? htmlText(value.text) : labelText(value.text, names);
  set(name, plain);
  if (value.form === "html") set(SOURCE_PREFIX + name, `<${value.text}>`);
  else if (plain !== value.text && value.text !== "\\N") {
    set(SOURCE_PREFIX + name, `"${value.text}"`);
  }
}

export function setNodeFromDot(set: Setter, name: string, value: DotId, names: Names): void {
  if (name === "pos") {
    if (value.text.trim() === "") return;
    const parts = value.text.replace(/!\s*$/, "").split(",");
    // A position that is not numbers stays as it is, to be refused only if it is used.
    if (parts.length < 2) parts.push(parts[0] = `${value.text},`);
    parts.forEach((part, axis) =>
      set(axisName(axis), isDecimal(part.trim()) ? toNumber(part) : part)
    );
    if (value.text.includes("!")) set("fixed", true);
  } else if (IN_INCHES.includes(name) && isDecimal(value.text)) {
    set(name, withoutNoise(toNumber(value.text) * POINTS_PER_INCH));
  } else setFromDot(set, name, value, names);
}

/** Drops the last bits, which a change of units disturbs. */
export function withoutNoise(length: number): number {
  return Number(length.toPrecision(13));
}

/** The texts of a record's fields, each on a line, without their ports and braces. */
export function recordText(label: string, names: Names): string {
  const fields = label.match(/(?:\\[^]|[^\\|{}])+/g) ?? [];
  return fields.map((field) => {
    const withoutPort = field.replace(/\\[^]|<[^<>]*>/g, (match) => match[0] === "<" ? "" : match);
    return labelText(withoutPort, names).trim();
  }).filter(Boolean).join("\n");
}

function labelText(text: string, names: Names): string {
  const resolve = (_: string, letter: string) =>
    names[letter] ?? ("nlr".includes(letter) ? "\n" : letter);
  return decodeEntities(text.replace(/\\([^])/g, resolve));
}

function htmlText(html: string): string {
  const text = html.replace(/<\/?(?:td|br)\b[^<>]*>/gi, " ").replace(/<[^<>]*>/g, "");
  return decodeEntities(text.replace(/\s+/g, " ").trim());
}
