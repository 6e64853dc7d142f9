/** Simulated annealing, after Davidson and Harel's "Drawing graphs nicely". */
import type { Random } from "../../base/random.ts";
import type { Board } from "./board.ts";
import type { Cost } from "./cost.ts";
import { type Move, Moves } from "./moves.ts";
import { separate } from "./separate.ts";

/** The share of the sweeps in which boxes may pass through each other, at a rising price. */
const SOFT_SHARE = 0.75;
const FIRST_OVERLAP_WEIGHT = 0.15;
const LAST_OVERLAP_WEIGHT = 3;
const FORBIDDEN = 1e9;

/** Lowers the cost, and leaves no overlap. At first a rise of about `temperature` is let pass. */
export function anneal(
  board: Board,
  cost: Cost,
  { sweeps, temperature }: { sweeps: number; temperature: number },
  random: Random,
): void {
  const moves = new Moves(board, cost.unit, random);
  const softSweeps = Math.floor(SOFT_SHARE * sweeps);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    if (sweep === softSweeps) separate(board, random);
    const firmness = sweep / softSweeps;
    cost.overlapWeight = sweep >= softSweeps
      ? FORBIDDEN
      : FIRST_OVERLAP_WEIGHT + LAST_OVERLAP_WEIGHT * firmness * firmness * firmness;
    const left = 1 - sweep / sweeps;
    const tolerance = () => -temperature * left * left * left * Math.log(1 - random());
    for (const move of moves.sweep(0.1 + 0.9 * left)) attempt(board, cost, move, tolerance);
  }
  // Groups that hold pins may have begun overlapped, and have let others in.
  separate(board, random);
}

const oldXs: number[] = [];
const oldYs: number[] = [];

function attempt(board: Board, cost: Cost, move: Move, tolerance: () => number): void {
  const { vertices, tries } = move;
  cost.select(vertices);
  let current = cost.evaluate();
  for (let trial = 0; trial < tries; trial++) {
    for (let i = 0; i < vertices.length; i++) {
      oldXs[i] = board.xs[vertices[i]];
      oldYs[i] = board.ys[vertices[i]];
    }
    move.apply();
    cost.enclose();
    const limit = current + tolerance();
    const next = cost.evaluate(limit);
    if (next <= limit) current = next;
    else for (let i = 0; i < vertices.length; i++) board.place(vertices[i], oldXs[i], oldYs[i]);
  }
  cost.enclose();
}
