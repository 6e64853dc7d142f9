/** Matrix Market: coordinate and array layouts, every field and symmetry. It is read as a stream. */
import { ParseError } from "../../base/errors.ts";
import { consecutiveIds, EdgeBuffer } from "../../graph/edge_buffer.ts";
import type { Graph } from "../../graph/graph.ts";
import { checkEdgeCount, checkVertexCount } from "../../graph/limits.ts";
import { quote } from "../../graph/values.ts";
import type { ByteSource } from "../bytes/source.ts";
import { LineScanner } from "../bytes/line_scanner.ts";
import type { PlainEdges } from "../bytes/plain_edges.ts";

const LAYOUTS = ["coordinate", "array"] as const;
const FIELDS = ["real", "double", "integer", "unsigned-integer", "complex", "pattern"] as const;
const SYMMETRIES = ["general", "symmetric", "skew-symmetric", "hermitian"] as const;
const COMMENT_MARKS = "%#";

interface Banner {
  layout: typeof LAYOUTS[number];
  field: typeof FIELDS[number];
  symmetry: typeof SYMMETRIES[number];
}

export async function readMatrixMarket(
  source: ByteSource,
  onNote: (note: string) => void,
): Promise<Graph> {
  const scanner = new LineScanner();
  let banner: Banner | undefined;
  let matrix: Matrix | undefined;
  await scanner.stream(source, () => {
    if (!banner && scanner.findRecord("#")) banner = readBanner(scanner);
    if (banner && !matrix && scanner.findRecord(COMMENT_MARKS)) {
      matrix = new Matrix(scanner, banner);
    }
    matrix?.readEntries();
  });
  if (!matrix) throw new ParseError("the file ends before the matrix's size", scanner.line);
  if (matrix.hasUndeclaredValues) {
    onNote('the banner says "pattern", so the values are ignored; change it to "real" to use them');
  }
  return matrix.toGraph();
}

function readBanner(scanner: LineScanner): Banner {
  scanner.restOfLine();
  const words = /^%+\s*matrixmarket\s+(.*)/.exec(scanner.text().toLowerCase())?.[1].match(/\S+/g);
  if (!words) {
    scanner.fail('expected a banner such as "%%MatrixMarket matrix coordinate real general"');
  }
  function oneOf<T extends string>(choices: readonly T[], word = ""): T {
    if (choices.includes(word as T)) return word as T;
    scanner.fail(`the banner has ${quote(word)} in place of ${choices.join(" or ")}`);
  }
  oneOf(["matrix"], words[0]);
  const banner = {
    layout: oneOf(LAYOUTS, words[1]),
    field: oneOf(FIELDS, words[2]),
    symmetry: oneOf(SYMMETRIES, words[3]),
  };
  if (banner.layout === "array" && banner.field === "pattern") {
    scanner.fail("an array cannot be a pattern");
  }
  scanner.nextLine();
  return banner;
}

/** A matrix whose size has been read and whose entries are arriving. */
class Matrix {
  hasUndeclaredValues = false;
  readonly #scanner: LineScanner;
  readonly #banner: Banner;
  readonly #sizeLine: number;
  readonly #rows: number;
  readonly #columns: number;
  readonly #declared: number;
  /** A rectangular matrix is bipartite: its rows, then its columns. */
  readonly #firstColumnVertex: number;
  readonly #edges: EdgeBuffer;
  #entries = 0;
  /** The place of an array's next value. */
  #row: number;
  #column = 0;

  constructor(scanner: LineScanner, banner: Banner) {
    this.#scanner = scanner;
    this.#banner = banner;
    this.#sizeLine = scanner.line;
    const rows = this.#rows = scanner.wholeNumber("the number of rows");
    const columns = this.#columns = scanner.wholeNumber("the number of columns");
    if (rows !== columns && banner.symmetry !== "general") {
      scanner.fail(`a ${banner.symmetry} matrix must be square, not ${rows} × ${columns}`);
    }
    this.#row = this.#firstStoredRow(0);
    const inArray = banner.symmetry === "general"
      ? rows * columns
      : (rows - this.#row) * (rows - this.#row + 1) / 2;
    this.#declared = banner.layout === "array"
      ? inArray
      : scanner.wholeNumber("the number of entries");
    this.#firstColumnVertex = rows === columns ? 0 : rows;
    checkVertexCount(this.#firstColumnVertex + columns, scanner.line);
    checkEdgeCount(this.#declared, scanner.line);
    scanner.endLine("the matrix's size");
    this.#edges = new EdgeBuffer(this.#declared);
  }

  readEntries(): void {
    const scanner = this.#scanner;
    const edges = this.#edges;
    const { layout, field } = this.#banner;
    const plain: PlainEdges = {
      first: 1,
      sourceCount: this.#rows,
      targetCount: this.#columns,
      targetOffset: this.#firstColumnVertex,
      fields: field === "pattern" ? 2 : 3,
      delimiter: " ".charCodeAt(0),
      limit: this.#declared,
    };
    for (;; this.#entries++) {
      if (layout === "coordinate" && field !== "complex") {
        scanner.readPlainEdges(edges, plain);
        this.#entries = edges.count;
      }
      if (!scanner.findRecord(COMMENT_MARKS)) return;
      if (this.#entries === this.#declared) {
        scanner.fail(`there are more entries than the ${this.#declaration(this.#declared)}`);
      }
      if (layout === "coordinate") this.#readCoordinateEntry();
      else this.#readArrayEntry();
    }
  }

  toGraph(): Graph {
    if (this.#entries < this.#declared) {
      const declared = this.#declaration(`${this.#declared} entries`);
      this.#scanner.fail(`the file ends after ${this.#entries} of the ${declared}`);
    }
    const ids = consecutiveIds(this.#firstColumnVertex + this.#columns, 1);
    return this.#edges.toGraph(ids, this.#banner.symmetry === "general");
  }

  #readCoordinateEntry(): void {
    const row = this.#readIndex("row", this.#rows);
    const column = this.#readIndex("column", this.#columns);
    this.#edges.add(row, this.#firstColumnVertex + column, this.#readValue());
    this.#scanner.endLine(`an entry of a ${this.#banner.field} matrix`);
  }

  /** Arrays run down each column. Their zeros are left out, as they are not edges. */
  #readArrayEntry(): void {
    const value = this.#readValue();
    if (value !== 0) this.#edges.add(this.#row, this.#firstColumnVertex + this.#column, value);
    if (++this.#row === this.#rows) this.#row = this.#firstStoredRow(++this.#column);
    this.#scanner.endLine(`a value of a ${this.#banner.field} array`);
  }

  #firstStoredRow(column: number): number {
    const { symmetry } = this.#banner;
    return symmetry === "general" ? 0 : symmetry === "skew-symmetric" ? column + 1 : column;
  }

  #readIndex(axis: "row" | "column", count: number): number {
    const index = this.#scanner.wholeNumber(axis === "row" ? "the row" : "the column");
    if (index >= 1 && index <= count) return index - 1;
    const matrix = this.#declaration(`${this.#rows} × ${this.#columns} matrix`);
    const hint = index === 0 ? "; indices start at 1" : "";
    this.#scanner.fail(`${axis} ${index} is outside the ${matrix}${hint}`);
  }

  #readValue(): number | undefined {
    const isPattern = this.#banner.field === "pattern";
    if (isPattern && (!this.#scanner.hasField() || this.#scanner.sees(COMMENT_MARKS))) return;
    const value = this.#scanner.number("the value");
    if (isPattern) return void (this.hasUndeclaredValues = true);
    if (this.#banner.field !== "complex") return value;
    return Math.min(
      Math.hypot(value, this.#scanner.number("the imaginary part")),
      Number.MAX_VALUE,
    );
  }

  #declaration(subject: string | number): string {
    return `${subject} declared on line ${this.#sizeLine}`;
  }
}
