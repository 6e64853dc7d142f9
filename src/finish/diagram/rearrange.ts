/** The search for a better arrangement of one component. */
import { median } from "../../base/numbers.ts";
import type { Random } from "../../base/random.ts";
import { anneal } from "./anneal.ts";
import type { Board } from "./board.ts";
import { Cost } from "./cost.ts";
import {
  cellArea,
  type Distances,
  drawnDistances,
  norm,
  pathDistances,
  stretchOf,
} from "./distances.ts";
import { separate } from "./separate.ts";
import { fold, majorise, roomyScale, scale, turnUpright } from "./start.ts";

const MAX_SWEEPS = 300;
const SWEEPS_PER_VERTEX = 15;
/** Fewer cannot undo the overlaps that they let in. */
const MIN_SWEEPS = 4;
/** In crossings. With few sweeps there is no time to cool from so high. */
const TEMPERATURE = 0.6;
const MAX_RUNS = 4;
/** A run that leaves less clutter than this cannot be bettered. */
const NO_CLUTTER = 0.7;
/** With more clutter than this for each link, the graph is a network. */
const TANGLED = 2;
/** In a smaller one, annealing has the time to draw the communities apart again. */
const MIN_NETWORK_SIZE = 120;
/** The share of a network's page that its boxes cover, with their gaps, before crowds are parted. */
const NETWORK_FILL = 0.3;
/** The longest shortest path over the drawing's width. It is π/2 for a ring. */
const MAX_WINDING = 2.5;
/** Links are even if the longest is at most this many times the shortest. */
const EVEN = 1.7;
/** The most of a symmetric drawing's page that may lie round its boxes, as a multiple of their area. */
const MAX_SYMMETRIC_AREA = 12;
const STIFFNESS_OF_PROPORTIONS = 40;

interface Arrangement {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
}

/** `work` is in tests of one pair of links or boxes. */
export function rearrange(board: Board, work: number, random: Random): void {
  turnUpright(board);
  scale(board, stretchOf(board), 1);
  scale(board, roomyScale(board));
  if (isWound(board)) adjust(board, work, random);
  else if (!isSymmetric(board)) search(board, work, random);
  if (fold(board)) adjust(board, work / 4, random);
}

/** Small moves only, which keep the drawing's proportions. */
export function adjust(board: Board, work: number, random: Random): void {
  const cost = new Cost(board, drawnDistances(board), STIFFNESS_OF_PROPORTIONS);
  separate(board, random);
  // A tangle has so many crossings to shed that they would outweigh its shape.
  if (totalClutter(board, cost) > TANGLED * board.diagram.links.length) return;
  cost.clutterWeight = clutterWeight(board, cost);
  const sweeps = Math.min(affordableSweeps(board, work), MAX_SWEEPS / 4);
  if (sweeps >= MIN_SWEEPS) anneal(board, cost, { sweeps, temperature: 0 }, random);
}

function search(board: Board, work: number, random: Random): void {
  const cost = new Cost(board, chooseStart(board, random));
  cost.clutterWeight = clutterWeight(board, cost);
  const start = copy(board);
  const affordable = affordableSweeps(board, work);
  const sweeps = Math.min(affordable, MAX_SWEEPS, SWEEPS_PER_VERTEX * board.size);
  const temperature = TEMPERATURE * Math.min(1, affordable / MAX_SWEEPS);
  let best = { ...start, total: Infinity };
  for (let run = 1; sweeps >= MIN_SWEEPS && run <= Math.min(MAX_RUNS, affordable / sweeps); run++) {
    board.placeAll(start.xs, start.ys);
    anneal(board, cost, { sweeps, temperature }, random);
    const clutter = totalClutter(board, cost);
    const total = cost.evaluate();
    if (total < best.total) best = { ...copy(board), total };
    if (clutter < NO_CLUTTER) break;
  }
  board.placeAll(best.xs, best.ys);
}

/**
 * Distances along paths give even edges, but squash a network's communities together. So where the
 * layout's own drawing is the less tangled, it is the start, and its distances are kept.
 */
function chooseStart(board: Board, random: Random): Distances {
  const paths = pathDistances(board);
  const cost = new Cost(board, paths);
  const given = copy(board);
  majorise(board, paths);
  separate(board, random);
  const clutter = totalClutter(board, cost);
  if (board.size < MIN_NETWORK_SIZE || clutter <= TANGLED * board.diagram.links.length) {
    return paths;
  }

  const byPaths = copy(board);
  board.placeAll(given.xs, given.ys);
  const cells = board.members[board.root].reduce((sum, at) => sum + cellArea(board, at), 0);
  scale(board, Math.sqrt(cells / (NETWORK_FILL * board.area())));
  separate(board, random);
  if (totalClutter(board, cost) < clutter) return drawnDistances(board);
  board.placeAll(byPaths.xs, byPaths.ys);
  return paths;
}

/** Whether the layout has wound a long tail round its body, which a search would straighten again. */
function isWound(board: Board): boolean {
  const { ideal } = pathDistances(board);
  const { size, root, xs, ys, diagram: { links } } = board;
  if (root > size) return false;
  const scales = Float64Array.from(
    links,
    ({ from, to }) => norm(xs[from] - xs[to], ys[from] - ys[to]) / ideal[from * size + to],
  );
  const diameter = ideal.reduce(
    (most, length) => length < Infinity ? Math.max(most, length) : most,
    0,
  );
  return diameter * median(scales) > MAX_WINDING * board.width(root);
}

/** A ring, a grid or a polyhedron that has room as it stands would only be bent by a search. */
function isSymmetric(board: Board): boolean {
  const { size, root, ys, linksAt, diagram: { links } } = board;
  const stretch = stretchOf(board);
  const xs = board.xs.map((x) => x / stretch);
  if (root > size || board.hasOverlap()) return false;
  const vertices = board.members[root];
  const area = vertices.reduce((sum, at) => sum + board.width(at) * board.height(at), 0);
  if (board.area() > MAX_SYMMETRIC_AREA * area) return false;
  const cost = new Cost(board, drawnDistances(board));
  if (linksAt.every(({ length }) => length === linksAt[0].length)) {
    cost.select(vertices);
    return cost.throughVertices() < NO_CLUTTER && isRound({ xs, ys });
  }
  const lengths = links.map(({ from, to }) => norm(xs[from] - xs[to], ys[from] - ys[to]));
  const isMesh = linksAt.every(({ length }) => length > 1) && links.length > 1.2 * size;
  return isMesh && Math.max(...lengths) <= EVEN * Math.min(...lengths) &&
    totalClutter(board, cost) < NO_CLUTTER;
}

/** Whether the vertices lie on a few circles round their centre. */
function isRound({ xs, ys }: Arrangement): boolean {
  const size = xs.length;
  const [x, y] = [xs, ys].map((values) => values.reduce((sum, value) => sum + value) / size);
  const radii = xs.map((_, at) => norm(xs[at] - x, ys[at] - y)).sort();
  const steps = radii.filter((radius, at) => at > 0 && radius - radii[at - 1] > 0.01 * radius);
  return steps.length < size / 3;
}

function totalClutter(board: Board, cost: Cost): number {
  cost.select(board.members[board.root]);
  return cost.clutter();
}

/** In a tangle, a vertex would fly to the rim to shed a few of its crossings. */
function clutterWeight(board: Board, cost: Cost): number {
  return Math.min(1, board.diagram.links.length / totalClutter(board, cost)) || 1;
}

function copy({ xs, ys }: Board): Arrangement {
  return { xs: xs.slice(), ys: ys.slice() };
}

/** In a sweep, each end of each link meets every vertex and link a few times. */
function affordableSweeps({ size, diagram: { links } }: Board, work: number): number {
  return Math.floor(work / (4 * (size + 2 * links.length) * (size + links.length)));
}
