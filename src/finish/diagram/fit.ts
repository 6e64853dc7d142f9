/** Makes a diagram of a drawing: gives each box its room, then cuts crossings and empty paper. */
import { createRandom, type Random } from "../../base/random.ts";
import { anneal } from "./anneal.ts";
import { Board } from "./board.ts";
import { findComponents, packRectangles } from "./components.ts";
import { Cost } from "./cost.ts";
import { type Diagram, GAP } from "./diagram.ts";
import { drawnDistances, pathDistances } from "./distances.ts";
import { separate } from "./separate.ts";
import { majorise, scale, scalesThatClear, scaleThatSuitsLinks } from "./start.ts";

/** How much of the drawing must stay as it is. */
export type Freedom =
  /** Nothing but its pins. */
  | "rearrange"
  /** Its proportions, which stand for weights or lengths. Vertices move a little. */
  | "adjust"
  /** Its shape, which the user gave. Only boxes that would overlap move. */
  | "separate";

/** Tests of one pair that a diagram may spend on annealing: about a second's worth. */
const WORK = 1e8;
const MAX_SWEEPS = 400;
const SWEEPS_PER_VERTEX = 20;
const MIN_SWEEPS = 8;
/** In crossings. With few sweeps there is no time to cool from so high. */
const TEMPERATURE = 0.6;
const MAX_RUNS = 3;
/** A drawing that is clean once scaled keeps its symmetry, unless that takes this much more page. */
const SYMMETRY_ALLOWANCE = 1.35;
/** Growing the drawing this much more than its typical box needs is better than bending it. */
const SCALING_ALLOWANCE = 2;
const STIFFNESS_OF_PROPORTIONS = 40;
const COMPONENT_GAP = 2 * GAP;

/** Where everything goes. With `keepsScale`, the drawing is in the boxes' units already. */
export function fitDiagram(diagram: Diagram, freedom: Freedom, keepsScale = false): Board {
  const board = new Board(diagram);
  const random = createRandom(1);
  if (board.size === 0) return board;
  if (freedom === "rearrange" && !board.isFixed[board.root]) return fitComponents(board, random);
  if (!keepsScale) scale(board, roomyScale(board));
  if (freedom === "rearrange") rearrange(board, WORK, random);
  else if (freedom === "adjust") adjust(board, random);
  else separate(board, random);
  return board;
}

function fitComponents(whole: Board, random: Random): Board {
  const components = findComponents(whole.diagram);
  const boards = components.map(({ diagram }) => {
    const board = new Board(diagram);
    scale(board, roomyScale(board));
    if (board.size > 1) rearrange(board, WORK * board.size / whole.size, random);
    return board;
  });
  const corners = packRectangles(boards.map((board) => [
    board.width(board.root) + COMPONENT_GAP,
    board.height(board.root) + COMPONENT_GAP,
  ]));
  boards.forEach((board, at) => {
    const [left, top] = corners[at];
    board.shift(board.root, left - board.left[board.root], top - board.top[board.root]);
    components[at].vertices.forEach((vertex, i) => whole.place(vertex, board.xs[i], board.ys[i]));
  });
  whole.placeAll(whole.xs, whole.ys);
  return whole;
}

/** The scale at which every box is clear, unless a few crowded ones would blow the drawing up. */
function roomyScale(board: Board): number {
  const clearing = scalesThatClear(board).filter(Number.isFinite);
  const typical = Math.max(clearing[clearing.length >> 1] ?? 0, scaleThatSuitsLinks(board) || 0);
  const largest = Math.max(typical, clearing.at(-1) ?? 0) * (1 + 1e-9);
  return (largest <= SCALING_ALLOWANCE * typical ? largest : typical) || 1;
}

function rearrange(board: Board, work: number, random: Random): void {
  const distances = pathDistances(board);
  const cost = new Cost(board, distances);
  const judge = () => {
    cost.overlapWeight = 0;
    cost.select(board.members[board.root]);
    const [xs, ys] = [board.xs.slice(), board.ys.slice()];
    return { xs, ys, total: cost.evaluate(), clutter: cost.clutter(), area: board.area() };
  };
  const [startXs, startYs] = [board.xs.slice(), board.ys.slice()];
  separate(board, random);
  const isUnbent = startXs.every((x, at) => x === board.xs[at] && startYs[at] === board.ys[at]);
  const scaled = judge();

  const affordable = affordableSweeps(board, work);
  const sweeps = Math.min(affordable, MAX_SWEEPS, SWEEPS_PER_VERTEX * board.size);
  const temperature = TEMPERATURE * Math.min(1, affordable / MAX_SWEEPS);
  const runs = Array.from({ length: Math.min(MAX_RUNS, affordable / sweeps) }, () => {
    board.placeAll(startXs, startYs);
    majorise(board, distances);
    if (board.root > board.size) separate(board, random);
    anneal(board, cost, { sweeps, temperature }, random);
    return judge();
  });
  const best = [scaled, ...runs].reduce((a, b) => b.total < a.total ? b : a);
  const isClean = isUnbent && scaled.clutter <= best.clutter + 0.5 &&
    scaled.area <= SYMMETRY_ALLOWANCE * best.area;
  const { xs, ys } = isClean ? scaled : best;
  board.placeAll(xs, ys);
}

function adjust(board: Board, random: Random): void {
  const cost = new Cost(board, drawnDistances(board), STIFFNESS_OF_PROPORTIONS);
  separate(board, random);
  const sweeps = Math.min(affordableSweeps(board, WORK / 2), MAX_SWEEPS / 4);
  anneal(board, cost, { sweeps, temperature: 0 }, random);
}

/** In a sweep, each end of each link meets every vertex and link a few times. */
function affordableSweeps({ size, diagram: { links } }: Board, work: number): number {
  const perSweep = 4 * (size + 2 * links.length) * (size + links.length);
  return Math.max(MIN_SWEEPS, Math.floor(work / perSweep));
}
