/** Figure 10: a random graph whose groups show only in its weights. */
import { createGraph, type Graph, layoutSync, type Placement } from "../../mod.ts";
import { squaredDistance } from "../../src/base/geometry/points.ts";
import { createRandom, randomIndex } from "../../src/base/random.ts";
import { table } from "../markdown.ts";
import { describeSpread, type Setup, spreadOf } from "./experiment.ts";
import { contactSheet } from "./sheet.ts";

const SIZE = 100;
const EDGES = 1000;
const GROUPS = 3;
const WEIGHT = { within: 1, between: 0.1 };
const NEAREST = 5;

const groupOf = (vertex: number) => Math.floor(vertex * GROUPS / SIZE);

export async function threeGroups(setup: Setup): Promise<string> {
  const rows = [];
  const pictures = [];
  for (const init of ["cn", "cn-batch", "sa", "random"] as const) {
    const starts = setup.seeds.map((seed) => {
      const graph = randomGraph(seed);
      return {
        caption: init,
        graph,
        drawing: layoutSync(graph, { init, solver: "lbfgs", iterations: 0, seed }),
      };
    });
    rows.push([init, describeSpread(spreadOf(starts.map(({ drawing }) => separation(drawing))))]);
    // A thousand edges would hide the colours.
    const { graph } = starts[0];
    const none = new Uint32Array();
    const bare = {
      ...graph,
      sources: none,
      targets: none,
      weights: undefined,
      edgeAttributes: new Map(),
    };
    pictures.push({ ...starts[0], graph: bare });
  }
  await setup.save("figure10.svg", await contactSheet([pictures], 240));
  return table(
    ["Start", `Share of the ${NEAREST} nearest vertices that are in the same group`],
    rows,
  );
}

function randomGraph(seed: number): Graph {
  const random = createRandom(seed);
  const links = new Map<number, { source: number; target: number; weight: number }>();
  while (links.size < EDGES) {
    const source = randomIndex(random, SIZE);
    const target = randomIndex(random, SIZE);
    const weight = groupOf(source) === groupOf(target) ? WEIGHT.within : WEIGHT.between;
    if (source < target) links.set(source * SIZE + target, { source, target, weight });
  }
  const colors = ["#0072b2", "#d55e00", "#009e73"];
  const nodes = Array.from({ length: SIZE }, (_, id) => ({ id, color: colors[groupOf(id)] }));
  return createGraph({ nodes, links: [...links.values()] });
}

/** About 1/3 by chance. */
function separation({ positions }: Placement): number {
  const vertices = Array.from({ length: SIZE }, (_, vertex) => vertex);
  const alike = vertices.flatMap((vertex) => {
    const from = (other: number) => squaredDistance(positions, 2, vertex, other);
    const nearest = vertices.toSorted((a, b) => from(a) - from(b)).slice(1, 1 + NEAREST);
    return nearest.filter((other) => groupOf(other) === groupOf(vertex));
  });
  return alike.length / (SIZE * NEAREST);
}
