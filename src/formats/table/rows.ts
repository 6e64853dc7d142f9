import { decodeText } from "../bytes/text.ts";
import { type ReadContext, withLines } from "../reader.ts";
import type { Dialect } from "./dialect.ts";
import { RowScanner } from "./scanner.ts";

/** Calls `visit` at each row of a file that is in memory, and gives its faults their lines. */
export function forEachRow(
  bytes: Uint8Array,
  dialect: Dialect,
  { onNote }: Pick<ReadContext, "onNote">,
  visit: (scanner: RowScanner) => void,
): void {
  // Fields are decoded one by one. This says if they are not UTF-8, and refuses damaged text.
  decodeText(bytes, onNote);
  const scanner = new RowScanner(dialect, bytes);
  withLines(() => scanner.rowLine, () => {
    while (scanner.next()) visit(scanner);
  });
}
