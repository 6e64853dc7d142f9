import { createHash } from "node:crypto";
import { join } from "@std/path";
import { writeGraphFile } from "../examples/graph_files.ts";
import { createGraph } from "../mod.ts";
import { energyAtBestScale } from "../src/forces/power_law.ts";
import { type Adjacency, buildAdjacency } from "../src/graph/adjacency.ts";
import type { Placement } from "../src/graph/drawing.ts";
import { countCrossings } from "../src/metrics/crossings.ts";
import { measureTerms } from "../src/metrics/energy.ts";
import { measureReadability, type Readability } from "./measures/readability.ts";
import type { Contender } from "./contenders.ts";
import { type Cost, type Limits, RunError, timeInTurns } from "./process.ts";
import type { Subject } from "./subjects.ts";

/** How good a drawing is. */
export interface Quality extends Readability {
  /** At the drawing's best scale, so that programs with different units compare. */
  readonly energy: number;
  readonly crossings?: number;
}

type Measure = (adjacency: Adjacency, drawing: Placement, subject: Subject) => Partial<Quality>;

const MEASURES = {
  energy: (adjacency, drawing) => ({ energy: energyAtBestScale(measureTerms(adjacency, drawing)) }),
  readability: (adjacency, drawing, { classes }) => measureReadability(adjacency, drawing, classes),
  crossings: (adjacency, drawing) =>
    drawing.dimensions === 2 ? { crossings: countCrossings(adjacency, drawing) } : {},
} satisfies Record<string, Measure>;

export interface Conditions extends Limits {
  /** Where the programs read and write. */
  readonly folder: string;
  readonly measures: readonly (keyof typeof MEASURES)[];
}

/** One program on one graph: its figures, or why it has none. */
export interface Trial extends Partial<Cost>, Partial<Quality> {
  readonly graph: string;
  readonly vertices: number;
  readonly edges: number;
  readonly program: string;
  readonly dimensions: number;
  /** Of the file that it wrote. */
  readonly digest?: string;
  readonly failure?: string;
  readonly isOverCap?: boolean;
}

export function describeTrial({ name, graph }: Subject, contender: Contender): Trial {
  return {
    graph: name,
    vertices: graph.vertexCount,
    edges: graph.sources.length,
    program: contender.name,
    dimensions: contender.dimensions,
  };
}

/** Times the programs in turns, from a file to coordinates, then measures what each drew. */
export async function runTrials(
  subject: Subject,
  contenders: readonly Contender[],
  conditions: Conditions,
): Promise<Trial[]> {
  const { folder, measures } = conditions;
  const inputOf = (format: string) => join(folder, `graph.${format}`);
  for (const format of new Set(contenders.map(({ reads }) => reads))) {
    writeGraphFile(inputOf(format), format, subject.graph);
  }
  const outputs = contenders.map((_, index) => join(folder, `positions-${index}.txt`));
  for (const output of outputs) Deno.writeTextFileSync(output, "");
  const commands = contenders.map(({ command, reads }, i) => command(inputOf(reads), outputs[i]));
  const outcomes = await timeInTurns(commands, conditions);

  const adjacency = buildAdjacency(createGraph(subject.graph));
  return outcomes.map((outcome, index) => {
    const trial = describeTrial(subject, contenders[index]);
    if (outcome instanceof RunError) {
      return { ...trial, failure: outcome.message, isOverCap: outcome.isOverCap };
    }
    const text = Deno.readTextFileSync(outputs[index]);
    const positions = contenders[index].readPositions(text, trial.vertices);
    if (!positions.every(Number.isFinite)) {
      return { ...trial, failure: "failed: coordinates are missing" };
    }
    const drawing = { positions, dimensions: trial.dimensions };
    const quality = measures.map((name) => MEASURES[name](adjacency, drawing, subject));
    const digest = createHash("sha256").update(text).digest("hex");
    return Object.assign({ ...trial, ...outcome, digest }, ...quality);
  });
}
