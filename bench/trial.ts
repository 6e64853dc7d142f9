import { join } from "@std/path";
import { createGraph, measure } from "../mod.ts";
import type { Contender } from "./contenders.ts";
import { writeGraphFile } from "../examples/graph_files.ts";
import { type Cost, type Limits, RunError, timeCommand } from "./process.ts";
import type { Subject } from "./subjects.ts";

/** How good a drawing is. */
export interface Quality {
  /** At the drawing's best scale, so that programs with different units compare. */
  readonly energy: number;
  readonly crossings?: number;
  readonly neighbourhoods?: number;
}

/** One program on one graph: its figures, or why it has none. */
export interface Trial extends Partial<Cost>, Partial<Quality> {
  readonly graph: string;
  readonly vertices: number;
  readonly edges: number;
  readonly program: string;
  readonly dimensions: number;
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

/** Times a program from a file in `folder` to coordinates, then measures what it drew. */
export async function runTrial(
  subject: Subject,
  contender: Contender,
  limits: Limits,
  folder: string,
): Promise<Trial> {
  const trial = describeTrial(subject, contender);
  const input = join(folder, `graph.${contender.reads}`);
  const output = join(folder, "positions.txt");
  writeGraphFile(input, contender.reads, subject.graph);
  Deno.writeTextFileSync(output, "");
  try {
    const cost = await timeCommand(contender.command(input, output), limits);
    const positions = contender.readPositions(Deno.readTextFileSync(output), trial.vertices);
    if (!positions.every(Number.isFinite)) throw new RunError("failed: coordinates are missing");
    const measures = measure(createGraph(subject.graph), {
      positions,
      dimensions: trial.dimensions,
    });
    return {
      ...trial,
      ...cost,
      energy: measures.energyAtBestScale,
      crossings: trial.dimensions === 2 ? measures.crossings : undefined,
      neighbourhoods: measures.neighbourhoodPreservation,
    };
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    return { ...trial, failure: error.message, isOverCap: error.isOverCap };
  }
}
