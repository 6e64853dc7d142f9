/** METIS and Chaco: "n m [format [constraints]]", then a line of neighbours for each vertex. */
import { ParseError } from "../../base/errors.ts";
import { consecutiveIds, EdgeBuffer } from "../../graph/edge_buffer.ts";
import type { Graph } from "../../graph/graph.ts";
import { checkAttributeCells, checkEdgeCount, checkVertexCount } from "../../graph/limits.ts";
import { LineScanner } from "../bytes/line_scanner.ts";

const COMMENT_MARKS = "%#";
const MAX_CONSTRAINTS = 1000;

interface Header {
  line: number;
  vertices: number;
  edges: number;
  /** The names of the numbers that come before a vertex's neighbours. */
  vertexFields: string[];
  hasEdgeWeights: boolean;
}

/** The file is sound as far as it goes. */
export class TruncatedMetis extends ParseError {}

/** An empty line is a vertex without edges, unless the file makes sense only without them. */
export function readMetis(bytes: Uint8Array): Graph {
  try {
    return readLines(new LineScanner(bytes), false);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    try {
      return readLines(new LineScanner(bytes), true);
    } catch {
      throw error;
    }
  }
}

function readHeader(scanner: LineScanner): Header {
  scanner.findRecord(COMMENT_MARKS);
  const { line } = scanner;
  const vertices = scanner.wholeNumber("the number of vertices");
  const edges = scanner.wholeNumber("the number of edges");
  const optional = (what: string) => scanner.hasField() ? scanner.wholeNumber(what) : 0;
  const code = String(optional("the format code")).padStart(3, "0");
  if (!/^[01]{3}$/.test(code)) scanner.fail(`the format code ${code} is not up to three 0s and 1s`);
  const constraints = optional("the number of vertex weights") || 1;
  if (constraints > MAX_CONSTRAINTS) scanner.fail(`a vertex has over ${MAX_CONSTRAINTS} weights`);
  checkVertexCount(vertices, line);
  checkEdgeCount(edges, line);
  scanner.endLine("the header");

  const weights = Array.from({ length: constraints }, (_, i) => i ? `weight${i + 1}` : "weight");
  const vertexFields = [...(code[0] === "1" ? ["vsize"] : []), ...(code[1] === "1" ? weights : [])];
  checkAttributeCells(vertexFields.length * vertices);
  return { line, vertices, edges, vertexFields, hasEdgeWeights: code[2] === "1" };
}

function readLines(scanner: LineScanner, skipsEmptyLines: boolean): Graph {
  const header = readHeader(scanner);
  const declared = `declared on line ${header.line}`;
  const edges = new EdgeBuffer(header.edges);
  const columns = header.vertexFields.map((): number[] => []);
  // Each edge is listed at both ends. A checksum of the first listings must cancel at the second.
  const unmatched = new Int32Array(header.vertices);

  for (let vertex = 0; vertex < header.vertices; vertex++) {
    if (skipsEmptyLines) scanner.findRecord(COMMENT_MARKS);
    while (scanner.sees(COMMENT_MARKS)) scanner.nextLine();
    // The empty line of a last vertex without edges may have no line end.
    if (scanner.done && (vertex < header.vertices - 1 || unmatched[vertex] !== 0)) {
      const problem = `the file ends after ${vertex} of the ${header.vertices} vertices`;
      throw new TruncatedMetis(`${problem} ${declared}`, scanner.line);
    }
    for (const column of columns) column.push(scanner.number("the vertex's weight"));
    while (scanner.hasField()) {
      const neighbour = scanner.wholeNumber("the neighbour") - 1;
      if (neighbour < 0 || neighbour >= header.vertices) {
        scanner.fail(
          `neighbour ${neighbour + 1} is outside the ${header.vertices} vertices ${declared}`,
        );
      }
      const weight = header.hasEdgeWeights ? scanner.number("the edge's weight") : undefined;
      if (neighbour >= vertex) edges.add(vertex, neighbour, weight);
      if (neighbour > vertex) unmatched[neighbour] += checksum(vertex);
      if (neighbour < vertex) unmatched[vertex] -= checksum(neighbour);
    }
    if (unmatched[vertex] !== 0) {
      scanner.fail(`vertex ${vertex + 1} does not list the same earlier vertices that list it`);
    }
    scanner.nextLine(true); // A hub lists all its neighbours on one line.
  }
  if (scanner.findRecord(COMMENT_MARKS)) {
    scanner.fail(`there are more lines than the ${header.vertices} vertices ${declared}`);
  }
  if (edges.count !== header.edges) {
    throw new ParseError(
      `${header.edges} edges are declared, but ${edges.count} are listed`,
      header.line,
    );
  }
  return {
    ...edges.toGraph(consecutiveIds(header.vertices, 1), false),
    vertexAttributes: new Map(header.vertexFields.map((name, index) => [name, columns[index]])),
  };
}

function checksum(vertex: number): number {
  const mixed = Math.imul(vertex + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}
