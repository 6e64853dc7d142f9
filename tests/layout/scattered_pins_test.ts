import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { grid } from "../../examples/generators.ts";
import { layoutSync, measure } from "../../mod.ts";
import { createRandom, randomIndex } from "../../src/base/random.ts";
import { pointOf } from "../engine.ts";

const SIDE = 150;
const graph = grid(SIDE);

function drawPinned(pin, placeOf) {
  const positions = new Map(pin.map((vertex) => [vertex, placeOf(vertex)]));
  const drawing = layoutSync(graph, { pin, positions });
  for (const [vertex, place] of positions) assertEquals([...pointOf(drawing, vertex)], place);
  return drawing;
}

describe("many pins in a large grid", () => {
  const random = createRandom(4);
  const spread = Array.from({ length: 40 }, () => randomIndex(random, SIDE * SIDE));
  const stretched = (vertex) => [3 * (vertex % SIDE), Math.floor(vertex / SIDE)];

  it("cost no free drawing when they lie anywhere", () => {
    const { stats } = drawPinned(spread, () => [random(), random()]);
    assert(!("heavy-tail" in stats.seconds));
  });

  it("bend a free drawing when they follow its shape", () => {
    const drawing = drawPinned(spread, stretched);
    assertEquals([drawing.model, measure(graph, drawing).crossings], ["heavy-tail", 0]);
  });

  it("are not judged by a sketch when they lie close together", () => {
    for (const corner of [0, 70 * SIDE + 70, 20 * SIDE + 100]) {
      const patch = Array.from({ length: 12 }, (_, i) => corner + i % 3 * SIDE + Math.floor(i / 3));
      const { stats } = drawPinned(patch, () => [random(), random()]);
      assert("heavy-tail" in stats.seconds);
    }
  });
});
