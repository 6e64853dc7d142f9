/** Picks the graph among the files of a tar or zip archive. */
import { ParseError } from "../../base/errors.ts";
import { quote } from "../../graph/values.ts";

/** Documentation, KONECT's other files, and what macOS and editors leave behind. */
const CLUTTER =
  /^__MACOSX\/|(?:^|\/)(?:\.|readme|licen[cs]e|changes|meta\.|ent\.|rel\.)[^/]*$|\.(?:md|html?|pdf|png|jpe?g|svg|bib)$/i;

/** Each narrows the choice if it leaves any file. The strongest sign comes first. */
const SIGNS = [
  // SuiteSparse puts name/name.mtx beside name/name_b.mtx and name/name_coord.mtx.
  /(?:^|\/)([^/]+)\/\1\.mtx$/,
  /(?:\.(?:mtx|graphml|gexf|gml|dot|gv|net|paj|graph|metis|edges|edgelist)|(?:^|\/)out\.[^/]+)(?:\.gz)?$/i,
  /(?:edge|link)[^/]*$/i,
  /\.(?:csv|tsv|txt|json|cyjs|xml)(?:\.gz)?$/i,
];

export function chooseMember<T extends { name: string }>(members: readonly T[]): T {
  if (members.some(({ name }) => name === "[Content_Types].xml" || name === "mimetype")) {
    throw new ParseError("this is a spreadsheet or an office document; save the table as CSV");
  }
  let candidates = members.filter(({ name }) => !CLUTTER.test(name));
  for (const sign of SIGNS) {
    const marked = candidates.filter(({ name }) => sign.test(name));
    if (marked.length > 0) candidates = marked;
  }
  if (candidates.length === 1) return candidates[0];
  if (candidates.length === 0) throw new ParseError("the archive holds no graph file");
  const names = candidates.slice(0, 3).map(({ name }) => quote(name)).join(", ");
  throw new ParseError(
    `the archive holds ${candidates.length} files that may be the graph, such as ${names}; ` +
      "unpack the one that you want",
  );
}
