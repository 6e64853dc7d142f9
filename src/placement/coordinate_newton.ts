import type { Level } from "../forces/level.ts";
import { type Random, randomIndex, randomPermutation } from "../base/random.ts";
import type { Steps } from "../base/run.ts";
import { NewtonStep } from "./newton_step.ts";
import type { Sites } from "./sites.ts";

/** The paper's t₀, in lattice spacings. */
export const START_TEMPERATURE = 1.5;
const EMPTY = -1;
const STEPS_BETWEEN_PAUSES = 2 ** 15;

/**
 * Algorithm 1 of the paper, up to its final scaling. Vertices start on random sites. One at a time
 * they take the Newton step of their own attraction, with cooling noise, and swap on a collision.
 */
export function* placeByCoordinateNewton(
  level: Level,
  sites: Sites,
  steps: number,
  random: Random,
  positions: Float64Array,
): Steps {
  const dimensions = positions.length / level.size;
  const newton = new NewtonStep(level, dimensions);
  const siteOf = randomPermutation(random, sites.count);
  const occupant = new Int32Array(sites.count).fill(EMPTY);
  const put = (vertex: number, site: number): void => {
    occupant[site] = vertex;
    if (vertex === EMPTY) return;
    siteOf[vertex] = site;
    sites.copyPoint(site, positions, vertex);
  };
  const move = (temperature: number): void => {
    const vertex = randomIndex(random, level.size);
    newton.aim(positions, vertex, temperature, random);
    const site = sites.nearest(newton.target);
    if (site < 0) return;
    put(occupant[site], siteOf[vertex]);
    put(vertex, site);
  };

  for (let vertex = 0; vertex < level.size; vertex++) put(vertex, siteOf[vertex]);
  for (let step = 1; step <= steps; step++) {
    move(START_TEMPERATURE * (1 - (step - 1) / steps));
    if (step % STEPS_BETWEEN_PAUSES === 0) yield;
  }
}
