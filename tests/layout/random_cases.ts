/** Small awkward graphs, and options in combination, for the property test. */
import * as fc from "npm:fast-check@5.0.1";
import {
  complete,
  cycle,
  grid,
  path,
  preferentialAttachment,
  randomTree,
  star,
} from "../../examples/generators.ts";
import { createRandom } from "../../src/base/random.ts";
import { union } from "../engine.ts";

/** With loops, repeats and isolated vertices. */
function scattered(vertexCount, seed) {
  const random = createRandom(seed);
  const ends = { length: Math.floor(3 * random() * vertexCount) };
  const vertex = () => Math.floor(random() * vertexCount);
  return { vertexCount, sources: Array.from(ends, vertex), targets: Array.from(ends, vertex) };
}

const SHAPES = {
  scattered,
  path: (size) => path(size),
  cycle: (size) => cycle(size + 2),
  star: (size) => star(size),
  clique: (size) => complete(Math.min(size, 26)),
  grid: (size) => grid(Math.ceil(Math.sqrt(size))),
  tree: randomTree,
  hubs: (size, seed) => preferentialAttachment(size + 2, 2, seed),
};

const WEIGHTS = {
  none: [undefined],
  mild: [1, 1, 2.5],
  wide: [0, 0.01, 1, 1, 100],
  signed: [-3, -1, 1, 1, 2],
};

/** Where the k-th vertex that is given a point gets it. */
const POINTS = {
  spread: (random) => [random(), random(), random()].map((x) => 200 * x - 100),
  tiny: (random) => [random(), random(), random()].map((x) => 1e-5 * x),
  remote: (random) => [random(), random(), random()].map((x) => 1e6 + 10 * x),
  collinear: (_, k) => [3 * k, 3 * k, 0],
  coincident: () => [1, 2, 3],
  nearlyCoincident: (_, k) => [1 + 1e-12 * k, 2, 3],
};

const oneOf = (table) => fc.constantFrom(...Object.keys(table));
const between = (min, max) => fc.integer({ min, max });
const seldom = (...values) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, fc.constantFrom(...values));

/** The heavy-tailed stage starts above 24 vertices, and tells kinds of graph apart above 120. */
const sizes = fc.oneof(between(1, 6), between(1, 24), between(25, 60), between(121, 150));

/** A few words and numbers, from which `build` makes the graph. A failure prints them. */
export const recipes = fc.record({
  components: fc.oneof(
    fc.tuple(fc.tuple(oneOf(SHAPES), sizes)),
    fc.tuple(fc.tuple(oneOf(SHAPES), sizes), fc.tuple(oneOf(SHAPES), between(1, 30))),
  ),
  seed: between(1, 1000),
  weights: oneOf(WEIGHTS),
  radius: seldom(0.01, 5),
  points: oneOf(POINTS),
  pins: seldom(1, 2, 3, 6, 40),
  axisPins: seldom(1, 3, 1000),
  startShare: seldom(0.3, 0.9, 1),
  options: fc.record({
    seed: fc.integer(),
    dimensions: seldom(3, 3, 3, 4),
    model: seldom("fr", "heavy-tail", "heavy-tail", "auto"),
    effort: seldom("fast"),
    init: seldom("cn-batch", "sa", "random"),
    solver: seldom("multilevel", "lbfgs", "fr"),
    repulsion: seldom(1.00000001, 1.4, 2, "auto"),
    components: seldom("pack", "gravity", "gravity"),
    iterations: seldom(0, 1, 3, 30),
    edgeLength: seldom(1e-3, 50),
    removeOverlap: seldom(true),
    fit: seldom([800, 600], [1, 30]),
    group: seldom("team", "community"),
    negative: seldom("repel", "repel", "drop"),
    lengthField: seldom("span"),
    communities: seldom(true),
  }, { noNullPrototype: true }),
}, { noNullPrototype: true });

/** The graph and options of a recipe. `pins` has a row for each vertex, with NaN where it is free. */
export function build(recipe) {
  const random = createRandom(recipe.seed);
  const pick = (values) => values[Math.floor(random() * values.length)];
  const { vertexCount, sources, targets } = union(
    ...recipe.components.map(([shape, size]) => SHAPES[shape](size, recipe.seed)),
  );
  const links = Array.from(sources, (source, edge) => ({
    source,
    target: targets[edge],
    weight: pick(WEIGHTS[recipe.weights]),
    span: pick([1, 1, 2, 5]),
  }));
  const nodes = Array.from({ length: vertexCount }, (_, id) => ({
    id,
    team: pick(["red", "red", "blue", "green", undefined]),
    radius: recipe.radius && recipe.radius * pick([1, 1, 3]),
  }));

  const { dimensions = 2 } = recipe.options;
  const positions = new Map();
  const pins = nodes.map(() => Array(dimensions).fill(NaN));
  let count = 0;
  const nextPoint = () => [...POINTS[recipe.points](random, count++), 0].slice(0, dimensions);
  for (const { id } of nodes) if (random() < recipe.startShare) positions.set(id, nextPoint());
  const pin = [...new Set(Array.from({ length: recipe.pins }, () => pick(nodes).id))];
  for (const id of pin) positions.set(id, pins[id] = nextPoint());
  for (let i = 0; i < recipe.axisPins; i++) {
    const node = pick(nodes);
    if (!pin.includes(node.id)) node.fy = pins[node.id][1] = nextPoint()[1];
  }
  return {
    graph: { nodes, links },
    options: { ...recipe.options, pin, positions: positions.size > 0 ? positions : undefined },
    pins,
  };
}
