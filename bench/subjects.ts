/** The graphs to measure on. Each is connected, simple and unweighted, so all programs see the same. */
import { basename, dirname, join } from "@std/path";
import * as generate from "../examples/generators.ts";
import type { EdgeArrays } from "../examples/generators.ts";
import { ParseError, parseGraph } from "../mod.ts";
import { type Adjacency, buildAdjacency } from "../src/graph/adjacency.ts";
import { findComponents } from "../src/graph/components.ts";

export interface Subject {
  readonly name: string;
  readonly graph: EdgeArrays;
  /** Each vertex's known class, from a table NAME.classes.csv beside the graph's file. */
  readonly classes?: readonly string[];
}

const NOT_A_GRAPH = /(\.classes\.csv|\b(peers|INDEX)\.tsv)$/;

const GENERATED: Record<string, () => EdgeArrays> = {
  "tree-1k": () => generate.binaryTree(9),
  "grid-2k": () => generate.shuffled(generate.grid(45)),
  "cube-4k": () => generate.shuffled(generate.grid3d(16)),
  "attachment-5k": () => generate.shuffled(generate.preferentialAttachment(5_000)),
  "grid-10k": () => generate.shuffled(generate.grid(100)),
};

/**
 * The graphs in these folders and files, or generated ones, from the smallest up. `wanted` is "all",
 * a list of names between commas, or a test of a name.
 */
export async function loadSubjects(
  paths: readonly string[],
  wanted: string | ((name: string) => boolean),
): Promise<Subject[]> {
  const isWanted = typeof wanted === "function"
    ? wanted
    : (name: string) => wanted === "all" || wanted.split(",").includes(name);
  const subjects: Subject[] = [];
  for (const [name, make] of paths.length > 0 ? [] : Object.entries(GENERATED)) {
    if (isWanted(name)) subjects.push({ name, graph: make() });
  }
  for (const fileName of paths.flatMap(filesAt)) {
    const name = basename(fileName).replace(/\..*/, "");
    if (!isWanted(name) || NOT_A_GRAPH.test(fileName)) continue;
    try {
      const graph = await parseGraph(await Deno.readFile(fileName), { fileName });
      const adjacency = buildAdjacency(graph, "none");
      const members = largestMembers(adjacency);
      const classOf = new Map(
        readRows(join(dirname(fileName), `${name}.classes.csv`)).map((row) => [row.id, row.class]),
      );
      const classes = classOf.size === 0
        ? undefined
        : Array.from(members, (vertex) => classOf.get(`${graph.ids[vertex]}`) ?? "");
      subjects.push({ name, graph: subgraph(adjacency, members), classes });
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      console.error(`Skipping ${fileName}: ${error.message}`);
    }
  }
  return subjects.sort((a, b) => a.graph.vertexCount - b.graph.vertexCount);
}

/** The rows of a plain table of commas or tabs, by its header's names. None if it is absent. */
export function readRows(path: string): Record<string, string>[] {
  try {
    const [header, ...rows] = Deno.readTextFileSync(path).trim().split(/\r?\n/)
      .map((line) => line.split(/[,\t]/));
    return rows.map((cells) => Object.fromEntries(header.map((name, i) => [name, cells[i]])));
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return [];
    throw error;
  }
}

function filesAt(path: string): string[] {
  if (!Deno.statSync(path).isDirectory) return [path];
  return [...Deno.readDirSync(path)].filter((entry) => !entry.isDirectory)
    .map((entry) => join(path, entry.name));
}

/** Its vertices keep the file's order: renumbering them would do part of a program's work. */
export function largestComponent(adjacency: Adjacency): EdgeArrays {
  return subgraph(adjacency, largestMembers(adjacency));
}

function largestMembers(adjacency: Adjacency): Uint32Array {
  const { count, order, starts } = findComponents(adjacency);
  const sizeOf = (component: number) => starts[component + 1] - starts[component];
  let largest = 0;
  for (let component = 1; component < count; component++) {
    if (sizeOf(component) > sizeOf(largest)) largest = component;
  }
  return order.slice(starts[largest], starts[largest + 1]).sort();
}

function subgraph(adjacency: Adjacency, members: Uint32Array): EdgeArrays {
  const renumbered = new Uint32Array(adjacency.size);
  members.forEach((vertex, index) => renumbered[vertex] = index);

  const { offsets, neighbours } = adjacency;
  const sources: number[] = [];
  const targets: number[] = [];
  for (const vertex of members) {
    for (const neighbour of neighbours.subarray(offsets[vertex], offsets[vertex + 1])) {
      if (neighbour < vertex) continue;
      sources.push(renumbered[vertex]);
      targets.push(renumbered[neighbour]);
    }
  }
  return {
    vertexCount: members.length,
    sources: Uint32Array.from(sources),
    targets: Uint32Array.from(targets),
  };
}
