/** What the writers of GraphML and GEXF share. */
import type { ByteWriter } from "../bytes/writer.ts";
import { escapeXml } from "../bytes/escape.ts";
import { allPresent, type Column, takeColumn, toText } from "../output.ts";

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
/** A `Set` holds no more. */
const MAX_EDGE_IDS = 2 ** 24 - 1;

/** The narrowest type that holds a column, by a name that both formats know. */
export function columnType([name, values]: Column): "boolean" | "long" | "double" | "string" {
  if (name !== "weight" && allPresent(values, Number.isSafeInteger)) return "long";
  if (allPresent(values, (value) => typeof value === "number")) return "double";
  return allPresent(values, (value) => typeof value === "boolean") ? "boolean" : "string";
}

/** Writes a value, escaped, between two pieces of markup. Without a value it writes nothing. */
export function writeBetween(out: ByteWriter, before: string, value: unknown, after: string): void {
  if (Number.isFinite(value)) return void out.text(before).number(value as number).text(after);
  const text = toText(value);
  if (text !== undefined) out.text(before).text(escapeXml(text)).text(after);
}

/** Takes the edges' `id` attribute out of `columns`, if no two edges share a value. */
export function takeEdgeIds(columns: Column[]): ArrayLike<unknown> | undefined {
  const seen = new Set<string>();
  const isNew = (id: unknown) => !seen.has(String(id)) && seen.add(String(id)).size < MAX_EDGE_IDS;
  return takeColumn(columns, "id", isNew);
}
