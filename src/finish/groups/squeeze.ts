// Two groups with pins in them cannot move apart as wholes. Their free members have to give way.
import { membersOf, type Nest, outlineOf, type Scene } from "./nests.ts";

/** What became of two groups. */
export type Parting = "apart" | "squeezed" | "entangled";

/** Presses each one's members back to its own side of a line between their pins, if there is one. */
export function squeezeApart(scene: Scene, pair: readonly [Nest, Nest], gap: number): Parting {
  const { dimensions, pins } = scene;
  const members = pair.map(membersOf);
  const isPinned = (vertex: number): boolean =>
    pins!.subarray(vertex * dimensions, (vertex + 1) * dimensions).some(Number.isFinite);
  const whole = members.map((vertices) => outlineOf(scene, vertices));
  const held = members.map((vertices) => outlineOf(scene, vertices.filter(isPinned)));

  let best;
  let leastOverlap = Infinity;
  for (let i = 0; i < whole[0].length; i += 2) {
    for (const low of [0, 1]) {
      const room = held[1 - low][i] - held[low][i + 1];
      const overlap = whole[low][i + 1] - whole[1 - low][i];
      if (room <= 0) continue;
      if (-overlap >= Math.min(gap, room) / 2) return "apart";
      // The less room the pins leave, the harder the squeeze.
      if ((overlap + gap) / room >= leastOverlap) continue;
      leastOverlap = (overlap + gap) / room;
      best = { i, low, margin: Math.min(gap, room) / 3 };
    }
  }
  if (!best) return "entangled";

  const { i, low, margin } = best;
  const from = held[low][i + 1];
  const to = held[1 - low][i];
  const lowReach = whole[low][i + 1] - from;
  const highReach = to - whole[1 - low][i];
  const scale = (to - from - 2 * margin) / (lowReach + highReach);
  const direction = scene.axes.subarray(i / 2 * dimensions, (i / 2 + 1) * dimensions);
  press(scene, members[low], direction, from, scale);
  press(scene, members[1 - low], direction.map((x) => -x), -to, scale);
  return "squeezed";
}

/** Scales, along a direction, the distances of those vertices that lie beyond `start`. */
function press(
  { positions, dimensions, radii }: Scene,
  vertices: readonly number[],
  direction: Float64Array,
  start: number,
  scale: number,
): void {
  for (const vertex of vertices) {
    const at = vertex * dimensions;
    const along = direction.reduce((sum, x, axis) => sum + x * positions[at + axis], 0);
    const beyond = along + (radii?.[vertex] ?? 0) - start;
    if (beyond > 0) {
      direction.forEach((x, axis) => positions[at + axis] -= (1 - scale) * beyond * x);
    }
  }
}
