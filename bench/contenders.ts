/** The programs that the benchmark runs, each from a graph file to a file of coordinates. */
import { fromFileUrl } from "@std/path";
import type { GraphFormat } from "../examples/graph_files.ts";

export interface Contender {
  readonly name: string;
  readonly reads: GraphFormat;
  readonly dimensions: number;
  /** What to do when it does not run. */
  readonly installHint?: string;
  command(input: string, output: string): string[];
  /** The coordinates in its output, vertex by vertex. */
  readPositions(output: string, vertexCount: number): Float64Array;
}

export const pathOf = (file: string) => fromFileUrl(new URL(file, import.meta.url));

/** Debian's packages are seen only by Debian's own Python. */
export const PYTHON = Deno.env.get("PYTHON") ?? "/usr/bin/python3";

/** Collects the matches of `pattern`: a vertex's number, then its coordinates. */
function positionsMatching(pattern: RegExp, dimensions: number, firstId = 0) {
  return (output: string, vertexCount: number): Float64Array => {
    const positions = new Float64Array(vertexCount * dimensions).fill(NaN);
    for (const [, id, coordinates] of output.matchAll(pattern)) {
      positions.set(coordinates.split(/[ ,]/).map(Number), (Number(id) - firstId) * dimensions);
    }
    return positions;
  };
}

const CSV_ROW = /^(\d+),(.*)$/gm;
const PLAIN_NODE = /^node (\d+) (\S+ \S+)/gm;
const DOT_NODE = /^\s*(\d+)\s+\[[^\]]*?\bpos="([^"]*)"/gm;

/** An installed command of this or an earlier release. */
export function untwist(
  name: string,
  launcher: string,
  flags: string[] = [],
  dimensions = 2,
): Contender {
  return {
    name,
    reads: "mtx",
    dimensions,
    command: (input, output) => [
      ...[launcher, input, "-Tcsv", "-o", output],
      ...(dimensions === 2 ? [] : ["--dimensions", `${dimensions}`]),
      ...flags,
    ],
    readPositions: positionsMatching(CSV_ROW, dimensions, 1),
  };
}

const OGDF: Contender = {
  name: "ogdf",
  reads: "mtx",
  dimensions: 2,
  installHint: "set OGDF_FMME to bench/peers/ogdf.cpp, compiled against an installed OGDF",
  command: (input, output) => [Deno.env.get("OGDF_FMME") ?? "fmme", input, output],
  readPositions: positionsMatching(CSV_ROW, 2),
};

/** Without the work that untwist does not do either: removing overlaps and routing edges. */
function sfdp(name: string, flags: string[], dimensions = 2): Contender {
  // Plain output is the faster, but has no z.
  const [format, pattern] = dimensions === 2 ? ["-Tplain", PLAIN_NODE] : ["-Tdot", DOT_NODE];
  return {
    name,
    reads: "dot",
    dimensions,
    installHint: "apt-get install graphviz, or brew install graphviz",
    command: (
      input,
      output,
    ) => ["sfdp", format, "-Goverlap=true", "-Gsplines=none", ...flags, input, "-o", output],
    readPositions: positionsMatching(pattern, dimensions),
  };
}

/** A script of bench/peers, which reads an edge list and writes rows of id, x and y. */
function script(name: string, launch: string[], installHint: string): Contender {
  return {
    name,
    reads: "edges",
    dimensions: 2,
    installHint,
    command: (input, output) => [...launch, input, output],
    readPositions: positionsMatching(CSV_ROW, 2),
  };
}

function igraph(name: string, method: string): Contender {
  const hint = "apt-get install python3-igraph, or set PYTHON to a Python that has igraph";
  return script(name, [PYTHON, pathOf("peers/run_igraph.py"), method], hint);
}

function npmLibrary(name: string, file: string): Contender {
  const launch = [Deno.execPath(), "run", "--no-config", "-RWE", pathOf(`peers/${file}`)];
  return script(name, launch, "its first run needs to reach the npm registry");
}

/** Further runs of untwist. */
export const VARIANTS: readonly { name: string; flags: string[]; dimensions?: number }[] = [
  { name: "fr", flags: ["--model", "fr"] },
  { name: "1-thread", flags: ["--threads", "1"] },
  { name: "fast", flags: ["--effort", "fast"] },
  { name: "best", flags: ["--effort", "best"] },
  { name: "3d", flags: [], dimensions: 3 },
];

export const USUAL_PEERS: readonly Contender[] = [
  OGDF,
  sfdp("sfdp", ["-Gquadtree=fast"]),
  igraph("igraph-drl", "drl"),
  igraph("igraph-fr", "fr"),
  npmLibrary("d3-force", "d3_force.ts"),
  npmLibrary("ngraph", "ngraph.ts"),
  npmLibrary("forceatlas2", "forceatlas2.ts"),
];

export const PEERS: readonly Contender[] = [
  ...USUAL_PEERS,
  sfdp("sfdp-default", []),
  sfdp("sfdp-3d", ["-Gquadtree=fast", "-Gdim=3", "-Gdimen=3"], 3),
];
