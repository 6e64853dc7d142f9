/** CSV and TSV, split by Papa Parse. */
import Papa from "npm:papaparse@5.7.2";
import { ParseError } from "../../base/errors.ts";
import type { Graph } from "../../graph/graph.ts";
import { findDelimiter, STATED_DELIMITER } from "./delimiter.ts";
import { checkLineLength } from "../limits.ts";
import type { ReadContext } from "../reader.ts";
import { readTable } from "./table.ts";
import type { Table } from "./rows.ts";
import { decodeText, HEAD_BYTES } from "../bytes/text.ts";

/** The part of Papa Parse's result for one row that is used here. */
interface Step {
  data: string[];
  errors: { code: string }[];
  meta: { cursor: number };
}

/** A mark and a blank start a comment. A mark alone may start an id, such as a hashtag. */
const COMMENT = /^[#%]+(?:\s|$)/;

export function readCsv(bytes: Uint8Array, context: ReadContext): Graph {
  return readTable(openCsv(decodeText(bytes, context.onNote)), context);
}

export function openCsv(original: string): Table {
  const delimiter = findDelimiter(original.slice(0, HEAD_BYTES)) ?? ",";
  const { text, comment } = tidy(original.replace(STATED_DELIMITER, ""), delimiter);
  return {
    delimiter,
    commentNames: comment?.split(delimiter).map((name) => name.trim()),
    forEachRow(visit) {
      let line = 1;
      let start = 0;
      const step = ({ data: fields, errors, meta }: Step, parser: { abort(): void }) => {
        if (errors.length > 0) {
          const isOpen = errors[0].code === "MissingQuotes";
          throw new ParseError(
            isOpen ? "a quote is not closed" : "text follows a closing quote",
            line,
          );
        }
        checkLineLength(meta.cursor - start, line);
        while (fields.at(-1) === "") fields.pop();
        const isComment = fields.length === 1 && /[#%]/.test(text[start]);
        if (fields.length > 0 && !isComment && visit({ fields, line }) === false) parser.abort();
        for (; start < meta.cursor; start++) if (text[start] === "\n") line++;
      };
      Papa.parse(text, { delimiter, newline: "\n", fastMode: false, step });
    },
  };
}

/**
 * Outside quotes, makes every line end an LF, trims the cells and empties the comments. Papa Parse
 * takes one kind of line end for a file, and does not say which cells were quoted.
 */
function tidy(text: string, delimiter: string): { text: string; comment?: string } {
  const escaped = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const blank = delimiter === "\t" ? " " : "[ \\t]";
  const cellStart = `(?<=^|[\\r\\n${escaped}])`;
  const pattern = new RegExp(
    `${cellStart}${blank}*("[^"]*(?:""[^"]*)*")|(?<=^|[\\r\\n])([#%]+[ \\t][^\\r\\n]*)|` +
      `(\\r\\n?)|${cellStart}${blank}+|(?<!${blank})${blank}+(?=$|[\\r\\n${escaped}])`,
    "g",
  );
  let comment: string | undefined;
  const firstData = text.search(/^[^#%\r\n]/m);
  const tidied = text.replace(pattern, (_, quoted, remark, lineEnd, offset) => {
    if (remark && offset < firstData) comment = remark.replace(COMMENT, "");
    return quoted ?? (lineEnd ? "\n" : "");
  });
  return { text: tidied, comment };
}
