/** Decides what a file without a signature is, by scoring each reading against its first rows. */
import { ParseError } from "../../base/errors.ts";
import type { Graph } from "../../graph/graph.ts";
import type { ByteSource } from "../bytes/source.ts";
import type { ReadContext } from "../reader.ts";
import { readEdges } from "./edges.ts";
import { type Candidate, CERTAIN, choose, MARGIN, USUAL, weigh } from "./guess/choose.ts";
import { findColumns } from "./guess/columns.ts";
import { countTitleRows, headerScore } from "./guess/header.ts";
import { adjacencyScore, lglScore, sifScore, tgfScore } from "./guess/lists.ts";
import { findMatrixLayout, matrixScore } from "./guess/matrix.ts";
import { tryMetis } from "./guess/metis.ts";
import { nodeTableScore } from "./guess/nodes.ts";
import { failAt, quoteRow, type Row, type Sample, sampleSource } from "./sample.ts";

/** A way to read the table, or the name of the format whose reader does. */
type Outcome = (() => Graph | Promise<Graph>) | "adjacency" | "sif" | "lgl" | "tgf";
type Reading = Candidate<Outcome>;

const EXTENSIONS = {
  edges: /\.(?:edges|edgelist|el|ncol|tsv)$/i,
  metis: /\.(?:m?graph|metis|chaco)$/i,
  adjacency: /\.adj(?:list)?$/i,
  sif: /\.sif$/i,
  lgl: /\.lgl$/i,
  tgf: /\.tgf$/i,
};

interface Table {
  readonly source: ByteSource;
  readonly sample: Sample;
  /** The sample's rows below any title. */
  readonly rows: readonly Row[];
  readonly context: ReadContext;
}

/** The graph in a table or an edge list, or the name of the format that it turns out to have. */
export async function readTable(
  source: ByteSource,
  context: ReadContext,
): Promise<Graph | Extract<Outcome, string>> {
  const { from, header } = context;
  const sample = await sampleSource(source, from);
  if (from === undefined && sample.isWhole && source.buffered.every((byte) => byte <= 0x20)) {
    throw new ParseError("the input is empty; for a graph without edges, use --from edges");
  }
  const rows = sample.rows.slice(header === "no" ? 0 : countTitleRows(sample.rows));
  const table = { source, sample, rows, context };
  if (from === "matrix" && rows.length > 0) return await asMatrix(table).value();
  if (rows.length === 0 && from !== undefined) return await asEdges(table).value();
  if (context.source !== undefined || context.target !== undefined) {
    return await asEdges(table).value();
  }

  const others = rows.length > 0 ? [asMatrix(table), asNodes(table)] : [];
  // Whoever names the format has settled every doubt, though a plain matrix is still one.
  const readings = from === undefined
    ? [...others, ...await asLists(table)]
    : others.filter(({ score }) => score >= USUAL + MARGIN);
  const outcome = choose<Outcome>("the file", [asEdges(table), ...readings], rows[0]?.line);
  return typeof outcome === "string" ? outcome : await outcome();
}

function asEdges(table: Table) {
  const { source, sample, rows, context } = table;
  const mayHaveSpaces = !sample.dialect.delimiter &&
    rows.some(({ width }) => width !== rows[0].width);
  return {
    score: USUAL,
    description: `as a list of edges${
      mayHaveSpaces ? ", in which ids with spaces need quotes" : ""
    }`,
    flags: sample.dialect.delimiter ? "--from csv" : "--from edges",
    value() {
      noteTitle(table);
      return readEdges(source, sample, findColumns(rows, sample, context), context);
    },
  };
}

function asMatrix(table: Table) {
  const { source, sample, rows, context } = table;
  const layout = findMatrixLayout(rows, sample.isWhole, context.header);
  const isAllowed = context.from === undefined || layout.labels || layout.hasRowLabels;
  return {
    score: weigh(matrixScore(layout, sample), isAllowed),
    description: "as a matrix",
    flags: "--from matrix",
    async value() {
      noteTitle(table);
      const { readMatrix } = await import("./matrix.ts");
      return readMatrix(await source.collect(), sample.dialect, layout, context);
    },
  };
}

function asNodes({ sample, rows, context }: Table): Reading {
  return {
    score: weigh(nodeTableScore(rows, sample), context.header !== "no" && !context.bipartite),
    description: "as a table of vertices",
    flags: "--nodes, beside a file of edges",
    value: () =>
      failAt(
        rows[0],
        `${quoteRow(rows[0])} heads a table of vertices; give it with --nodes beside a table of ` +
          "edges, or name its ends with --source and --target",
      ),
  };
}

async function asLists(
  { source, sample, rows, context }: Table,
): Promise<Reading[]> {
  const isNamed = (format: keyof typeof EXTENSIONS) => EXTENSIONS[format].test(context.fileName);
  const hasHeader = context.header === "yes" ||
    (rows.length > 0 && headerScore(rows[0], rows.slice(1), sample) >= USUAL + MARGIN);
  /** A file's name settles a doubt, but does not outweigh its content. */
  const reading = (
    format: keyof typeof EXTENSIONS,
    name: string,
    score: number,
    value: Outcome,
  ) => ({
    score: score < USUAL + MARGIN && isNamed("edges") && format === "metis" ? 0 : score,
    description: `as ${name}`,
    flags: `--from ${format}`,
    value,
  });
  const lists = ([
    ["adjacency", "an adjacency list", adjacencyScore(sample)],
    ["sif", "SIF", sifScore(sample)],
    ["lgl", "LGL", lglScore(sample)],
    ["tgf", "TGF", await tgfScore(sample, source)],
  ] as const).map(([format, name, score]) => {
    const byContent = weigh(score, !hasHeader || score > USUAL * 2);
    return reading(format, name, isNamed(format) ? CERTAIN + MARGIN : byContent, format);
  });
  if (lists.some(({ score }) => score >= CERTAIN) || context.header === "yes") return lists;
  const metis = await tryMetis(sample, source, isNamed("metis"));
  return metis ? [reading("metis", "METIS", metis.score, metis.read), ...lists] : lists;
}

function noteTitle({ sample: { rows: [first] }, rows, context }: Table): void {
  if (first === rows[0]) return;
  context.onNote(`the text on line ${first.line} is skipped as a title: ${quoteRow(first)}`);
}
