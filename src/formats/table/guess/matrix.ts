/** Whether a table is a matrix, and where its labels are. */
import { median } from "../../../base/numbers.ts";
import { isEntry, looksNumeric } from "../numbers.ts";
import { cellsOf, isCounter, isKey, numericShare, type Row, type Sample } from "../sample.ts";
import { LIKELY, USUAL, weigh } from "./choose.ts";
import { holdsFractions } from "./ends.ts";
import { lacksCorner } from "./header.ts";
import { isKeyName, isPropertyName, namedEnds } from "./names.ts";

export interface MatrixLayout {
  /** The columns' labels, if a row has them. */
  readonly labels?: readonly string[];
  /** The cell above the rows' labels. */
  readonly corner?: string;
  readonly hasRowLabels: boolean;
  readonly columnCount: number;
  /** The sample's rows of entries. */
  readonly body: readonly Row[];
}

/** Where the labels are, if the rows are a matrix. */
export function findMatrixLayout(
  rows: readonly Row[],
  isWhole: boolean,
  header?: string,
): MatrixLayout {
  const [top, ...below] = rows;
  const width = Math.max(...rows.map((row) => row.fields.length));
  const isText = (cell: string) => !isEntry(cell);
  const leftCells = cellsOf(below, 0);
  const hasTextLeft = leftCells.filter(isText).length > below.length / 2;
  const isShort = lacksCorner(top, below);
  const isBlankCorner = top.fields[0] === "" && isKey(below, 0);
  const hasRowCount = (count: number) => isWhole ? rows.length === count : rows.length < count;
  const hasTop = header === "yes" || (header !== "no" && (isShort || isBlankCorner ||
    top.fields.slice(hasTextLeft ? 1 : 0).some(isText) ||
    (hasRowCount(width + 1) && areLabels(top.fields, below[0]?.fields)) ||
    (hasTextLeft && below.length > 1 && isKey(rows, 0) && namesRows(top.fields.slice(1), below))));
  if (!hasTop) {
    const hasRowLabels = hasTextLeft ||
      (hasRowCount(width - 1) && areLabels(cellsOf(rows, 0), cellsOf(rows, 1)));
    return { hasRowLabels, columnCount: rows[0].width - Number(hasRowLabels), body: rows };
  }
  const hasRowLabels = isShort || isBlankCorner || hasTextLeft || (isKey(below, 0) &&
    (namesRows(top.fields.slice(1), below) || !isWhole || below.length !== width));
  const [corner, ...rest] = isShort ? ["", ...top.fields] : top.fields;
  const labels = hasRowLabels ? rest : top.fields;
  return { labels, corner, hasRowLabels, columnCount: labels.length, body: below };
}

/** Whole numbers that all differ, beside entries of which some are alike. */
function areLabels(cells: readonly string[], entries: readonly string[] = []): boolean {
  const allDiffer = (values: readonly string[]) => new Set(values).size === values.length;
  return isCounter(cells) ||
    (cells.length > 3 && cells.every((cell) => /^\d+$/.test(cell)) && allDiffer(cells) &&
      !allDiffer(entries));
}

/** Whether each row starts with a different one of the labels. */
export function namesRows(labels: readonly string[], rows: readonly Row[]): boolean {
  const unused = new Set(labels);
  const names = rows.map(({ fields }) => fields[0]);
  return names.every((name) => unused.delete(name)) || areRespelled(labels, names);
}

/** Whether the labels are the rows' in another case, or as R has them: X1 for 1, a.b for a-b. */
export function areRespelled(labels: readonly string[], rowLabels: readonly string[]): boolean {
  const spell = (name: string) =>
    name.replace(/^(?=[^\p{L}.])/u, "X").replace(/[^\p{L}\p{N}_.]/gu, ".");
  return rowLabels.every((name, at) =>
    labels[at] === spell(name) || labels[at]?.toLowerCase() === name.toLowerCase()
  ) ||
    rowLabels.every((name, at) => name === String(at + 1) && labels[at] === `V${name}`);
}

/** The evidence for a matrix, where a list of edges scores `USUAL`. */
export function matrixScore(layout: MatrixLayout, sample: Sample): number {
  return Math.max(soundMatrixScore(layout, sample), weigh(USUAL, isDamagedSquare(sample)));
}

/** Whether it would be an adjacency matrix but for one fault: lost rows, or a cell lost, added or mistyped. */
function isDamagedSquare({ rows, isWhole }: Sample): boolean {
  const size = median(Float64Array.from(rows, ({ width }) => width));
  if (rows.length < 4 || rows.length > size) return false;
  const faults = rows.map(({ width, fields }) =>
    Math.abs(width - size) + fields.filter((cell) => !isEntry(cell)).length
  );
  const lacksRows = isWhole && rows.length < size;
  if (faults.reduce((sum, count) => sum + count, Number(lacksRows)) !== 1) return false;
  const entries = rows.map(({ fields }) => fields.map(sizeOf));
  return isBinary(entries) || entries.every((row, at) => faults[at] > 0 || row[at] === 0);
}

function soundMatrixScore(layout: MatrixLayout, { isWhole, dialect }: Sample): number {
  const { labels, hasRowLabels, columnCount, body } = layout;
  const cells = body.map(({ fields }) => fields.slice(Number(hasRowLabels)));
  const filled = cells.flat().filter(Boolean);
  const share = filled.length === 0 ? 1 : filled.filter(isEntry).length / filled.length;
  if (body.length === 0 || columnCount < 1 || share <= 0.5 || namedEnds(labels ?? [])) return 0;
  if (cells.some((row) => row.length > columnCount) && !labels) return 0;
  // Between blanks no entry can be left out, but for those above the diagonal.
  const isShort = (row: readonly string[], at: number) =>
    row.length < columnCount && row.length !== at + 1;
  if (!dialect.delimiter && cells.slice(0, -1).some(isShort)) return 0;
  if (!hasRowLabels && labels?.some((name) => /^weight$/i.test(name))) return 0;
  if (hasRowLabels && !isKey(body, 0)) return weigh(LIKELY, isTextUnderBlankCorner(layout));

  const entries = cells.map((row) =>
    Array.from({ length: columnCount }, (_, at) => sizeOf(row[at]))
  );
  const isSquare = isWhole ? body.length === columnCount : body.length < columnCount;
  const hasPattern = isSquare && looksLikeAdjacency(entries);
  if (labels && hasRowLabels) {
    const areNumbers = isCounter(labels) || /^[VX]1$/.test(labels[0]);
    if (namesRows(labels, body) && body.length > 1 && !areNumbers) return LIKELY + 2;
    if (namesRows(labels, body) && isSquare && (hasPattern || columnCount > 3)) return LIKELY + 2;
    return share < 0.9 ? 0 : incidenceScore(layout, entries);
  }
  if (share < 1 || (!labels && body.some((row) => row.width !== body[0].width))) return 0;
  const isLabelled = labels
    ? !labels.every(looksNumeric)
    : hasRowLabels && !looksNumeric(body[0].fields[0]);
  if (hasPattern && columnCount >= (isLabelled ? 3 : 4)) return LIKELY;
  const isOdd = isSquare && (columnCount > 4 || (hasPattern && columnCount === 3));
  if (hasRowLabels) return weigh(USUAL, isOdd || (columnCount > 2 && isBinary(entries)));
  return weigh(USUAL, isOdd || (columnCount > 2 && body.length > 2 && isBinary(entries)));
}

/** The evidence for a matrix whose rows are of one kind, and whose columns of another. */
function incidenceScore(layout: MatrixLayout, entries: number[][]): number {
  const { labels = [], corner = "", columnCount, body } = layout;
  if (isTextUnderBlankCorner(layout)) return labels.every(isPropertyName) ? 0 : LIKELY;
  if (columnCount < 2 || body.length < 2 || labels.some((name) => /^weight$/i.test(name))) return 0;
  const zeros = entries.flat().filter((entry) => entry === 0).length;
  const isSparse = zeros >= entries.flat().length / 4;
  const areAlike = new Set(labels.map((label) => label.replace(/(?<!\d)\d+$/, ""))).size === 1;
  if (!looksNumeric(body[0].fields[0])) {
    if (labels.some(isPropertyName)) return 0;
    return 2 + weigh(5, isSparse || isBinary(entries)) +
      weigh(areAlike && columnCount > 2 ? 5 : 2, areAlike);
  }
  // Numbered rows may be a data frame of edges, unless the next two columns cannot be ends.
  if (corner !== "" && !isKeyName(corner)) {
    return weigh(LIKELY, columnCount > 2 && isBinary(entries));
  }
  const loops = entries.filter(([first, second]) => first === second).length;
  const areEnds = loops < body.length / 3 && !holdsFractions(body, 1) && !holdsFractions(body, 2);
  if (labels.some(isPropertyName)) return 0;
  if (isBinary(entries)) return columnCount > 2 || body.length > 2 ? LIKELY : USUAL;
  return !areEnds
    ? (corner === "" && columnCount > 2 ? LIKELY : USUAL)
    : weigh(USUAL, columnCount > 4);
}

function isTextUnderBlankCorner({ corner, body }: MatrixLayout): boolean {
  return corner === "" && !(numericShare(body, 0) >= 0.5);
}

/** A number by which entries can be compared, with 0 for those that are no edge. */
function sizeOf(cell = ""): number {
  return /^true$/i.test(cell) ? 1 : Number(cell.replace(",", ".")) || 0;
}

function isBinary(entries: number[][]): boolean {
  const values = new Set(entries.flat());
  return values.size === 2 && values.has(0) && values.has(1);
}

/** No loops, or symmetry, or mostly zeros, or just 0 and 1. */
function looksLikeAdjacency(entries: number[][]): boolean {
  const isSymmetric = entries.every((row, i) => entries.every((other, j) => row[j] === other[i]));
  const zeros = entries.flat().filter((entry) => entry === 0).length;
  return entries.every((row, at) => row[at] === 0) || isBinary(entries) ||
    (entries.length > 3 && isSymmetric) || zeros > entries.flat().length / 2;
}
