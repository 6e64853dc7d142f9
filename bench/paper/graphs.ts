/** Finds the graphs of the paper's experiments. */
import { basename, join } from "@std/path";
import { binaryTree, cycle, type EdgeArrays } from "../../examples/generators.ts";
import { createGraph, type Graph, ParseError, parseGraph } from "../../mod.ts";
import { buildAdjacency } from "../../src/graph/adjacency.ts";
import { findComponents } from "../../src/graph/components.ts";

export interface NamedGraph {
  readonly name: string;
  readonly graph: Graph;
}

/** In the order of Figure 6. */
const SEVEN = ["cycle300", "jagmesh1", "dwt_1005", "btree9", "1138_bus", "dwt_2680", "3elt"];
const MATRIX_FILE = /\.(mtx|mtx\.gz|tar\.gz)$/;
/** Figures 7 and 8 take connected graphs of up to this many vertices. */
const LARGEST_SMALL = 1000;

/** The matrices at any depth in these folders. The two that the paper generates need no file. */
export async function findGraphs(
  folders: readonly string[],
): Promise<{ seven: NamedGraph[]; small: NamedGraph[] }> {
  const found = new Map([
    ["cycle300", withPaperWeights(cycle(300))],
    ["btree9", withPaperWeights(binaryTree(9))],
  ]);
  for (const fileName of folders.flatMap(matricesIn).sort()) {
    const name = basename(fileName).replace(MATRIX_FILE, "");
    try {
      const graph = await parseGraph(await Deno.readFile(fileName), { fileName });
      if (SEVEN.includes(name) || isSmall(graph)) found.set(name, graph);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      console.error(`Skipping ${fileName}: ${error.message}`);
    }
  }
  const named = (name: string) => ({ name, graph: found.get(name)! });
  return {
    seven: SEVEN.filter((name) => found.has(name)).map(named),
    small: [...found.keys()].filter((name) => !SEVEN.includes(name)).map(named),
  };
}

/** The authors' files list each edge in both directions, and their program adds the two. */
function withPaperWeights(edges: EdgeArrays): Graph {
  return createGraph({ ...edges, weights: new Float64Array(edges.sources.length).fill(2) });
}

function matricesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) =>
    isDirectory
      ? matricesIn(join(folder, name))
      : MATRIX_FILE.test(name)
      ? [join(folder, name)]
      : []
  );
}

function isSmall(graph: Graph): boolean {
  const size = graph.ids.length;
  return size > 1 && size <= LARGEST_SMALL &&
    findComponents(buildAdjacency(graph, "given")).count === 1;
}
