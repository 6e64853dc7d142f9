/** The files of a peer's script, which is run as `SCRIPT INPUT OUTPUT`. */
const [input, output] = Deno.args;

/** The input's lines are pairs of vertex numbers, counted from 0. */
export function readGraph(): { vertexCount: number; edges: [number, number][] } {
  const edges = Deno.readTextFileSync(input).trimEnd().split("\n")
    .map((line) => line.split(" ").map(Number) as [number, number]);
  const vertexCount = edges.reduce((last, [a, b]) => Math.max(last, a, b), 0) + 1;
  return { vertexCount, edges };
}

export function writePositions(points: readonly { x?: number; y?: number }[]): void {
  Deno.writeTextFileSync(output, points.map(({ x, y }, id) => `${id},${x},${y}\n`).join(""));
}
