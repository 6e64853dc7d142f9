/**
 * A tree that grows. Each layout starts from the last, so the picture stays familiar, and the first
 * two vertices are pinned. Prints one line of JSON for each stage.
 *
 *     deno run examples/growing_graph.ts
 */
import { type GivenPositions, layout } from "@untwist/layout";

const STAGES = 5;
const NEW_PER_STAGE = 20;

const edges: [string, string][] = [["v0", "v1"]];
const pin = ["v0", "v1"];
let positions: GivenPositions = { v0: [0, 0], v1: [100, 0] };

for (let stage = 0; stage < STAGES; stage++) {
  for (let added = 0; added < NEW_PER_STAGE; added++) {
    const child = edges.length + 1;
    edges.push([`v${Math.floor((child - 1) / 3)}`, `v${child}`]);
  }
  const drawing = await layout({ edges }, { positions, pin });
  positions = drawing;

  const points = drawing.ids.map((
    id,
    i,
  ) => [id, [...drawing.positions.subarray(2 * i, 2 * i + 2)]]);
  console.log(JSON.stringify(Object.fromEntries(points)));
}
