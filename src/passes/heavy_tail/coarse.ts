import { root } from "../../base/numbers.ts";
import type { Steps } from "../../base/run.ts";
import { shareTies } from "../../forces/heavy_tail.ts";
import type { PlacedLevel } from "../../multilevel/hierarchy.ts";
import { averagePositions, prolong } from "../../multilevel/prolong.ts";
import { multiply, scale } from "../../wasm/vectors.ts";
import type { Component } from "../pass.ts";

/** A smaller level is too rough a likeness of the graph. */
export const MIN_COARSE_SIZE = 1000;

/**
 * Applies `improve` to the coarser levels, from the top down, and starts this one from them. Short-range
 * forces move whole regions far sooner there. Each is a graph in its own right: its mean charge and its
 * weights' mean sum are 1, and its vertices are as far apart as the finest level's.
 */
export function* improveCoarseLevels(
  component: Component,
  fine: PlacedLevel,
  improve: (coarse: PlacedLevel) => Steps<unknown>,
): Steps {
  const { pool, run, random } = component;
  const { arena, dimensions } = pool;
  const [merge, ...merges] = fine.merges;
  const { coarse } = merge;
  if (coarse.size < MIN_COARSE_SIZE || run.isOutOfTime) return;
  const mark = arena.mark;
  const shrinkage = root(coarse.size / fine.level.size, dimensions);
  const positions = arena.doubles(coarse.size * dimensions);
  averagePositions(pool, merge, fine.positions, positions);
  scale(pool, positions, shrinkage);
  yield* run.within(
    0,
    0.3,
    improveCoarseLevels(component, { level: coarse, merges, positions }, improve),
  );

  const level = {
    ...coarse,
    charges: arena.floats(coarse.size),
    weights: arena.floats(coarse.weights.length),
  };
  multiply(pool, level.charges, coarse.size / component.level.size, coarse.charges);
  multiply(pool, level.weights, 1, coarse.weights);
  shareTies(pool, coarse, level.weights);
  yield* run.within(0.3, 1, improve({ level, merges, positions }));
  scale(pool, positions, 1 / shrinkage);
  prolong(pool, merge, positions, fine.positions, random);
  arena.release(mark);
}
