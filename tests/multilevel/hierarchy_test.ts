import { assertEquals, assertGreater, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { grid, preferentialAttachment, star } from "../../examples/generators.ts";
import { PAPER_MODEL } from "../../src/forces/power_law.ts";
import { TreeForces } from "../../src/forces/tree_forces.ts";
import { coarsen } from "../../src/multilevel/coarsen.ts";
import { createVCycle } from "../../src/multilevel/v_cycle.ts";
import { assertNear, finish, setUp } from "../engine.ts";

function* arcsOf({ size, offsets, neighbours, weights }) {
  for (let from = 0; from < size; from++) {
    for (let arc = offsets[from]; arc < offsets[from + 1]; arc++) {
      yield { from, to: neighbours[arc], weight: weights[arc] };
    }
  }
}

const GRAPHS = { grid: grid(40), star: star(2000), hubs: preferentialAttachment(2000) };

describe("coarsening", () => {
  for (const [name, graph] of Object.entries(GRAPHS)) {
    it(`shrinks a graph of the ${name} kind steadily to one vertex`, () => {
      const { pool, level, random } = setUp(graph);
      const merges = finish(coarsen(pool, level, random));
      for (const { fine, coarse } of merges) assertLess(coarse.size, 0.7 * fine.size);
      assertEquals([...merges.at(-1).coarse.charges], [graph.vertexCount]);
    });

    it(`weighs its edges Σa/√(qᵢ + qⱼ), for the ${name} kind`, () => {
      const { pool, level, random } = setUp(graph);
      let groupOf = [...level.charges.keys()];
      for (const { coarse, parents } of finish(coarsen(pool, level, random))) {
        groupOf = groupOf.map((group) => parents[group]);
        const between = Map.groupBy(
          arcsOf(level).filter(({ from, to }) => groupOf[from] !== groupOf[to]),
          ({ from, to }) => `${groupOf[from]} ${groupOf[to]}`,
        );
        const members = Map.groupBy(groupOf, (group) => group);
        assertEquals(coarse.neighbours.length, between.size);
        for (const { from, to, weight } of arcsOf(coarse)) {
          const mass = members.get(from).length + members.get(to).length;
          assertNear(weight, between.get(`${from} ${to}`).length / Math.sqrt(mass), 1e-5);
        }
      }
    });
  }
});

describe("the V-cycle", () => {
  const { pool, level, positions, random } = setUp(preferentialAttachment(6000, 1));
  const merges = finish(coarsen(pool, level, random));
  const forces = new TreeForces(pool, level, PAPER_MODEL, { theta: 0.9 });
  forces.gradient(positions, pool.arena.floats(positions.length));
  const cycle = createVCycle(pool, merges, forces);

  it("does not fling the drawing away for a force on every vertex alike", () => {
    const [centred, free] = [cycle, createVCycle(pool, merges, forces, true)].map((apply) => {
      const vector = pool.arena.floats(positions.length).fill(1);
      apply(vector);
      return Math.max(...vector.map(Math.abs));
    });
    assertLess(centred, free / 2);
  });

  it("is symmetric and positive, as L-BFGS needs", () => {
    const [u, v] = [0, 1].map(() => Array.from(positions, () => random() - 0.5));
    const product = (left, right) => {
      const vector = pool.arena.floats(right.length);
      vector.set(right);
      cycle(vector);
      return left.reduce((sum, x, i) => sum + x * vector[i], 0);
    };
    assertGreater(product(u, u), 0);
    assertLess(Math.abs(product(u, v) - product(v, u)), 1e-5 * product(u, u));
  });
});
