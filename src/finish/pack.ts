import { root } from "../base/numbers.ts";

/** Aims for a drawing a little wider than high, as screens and pages are. */
const ASPECT = 1.2;

interface Space {
  readonly corner: number[];
  readonly sides: number[];
}

/**
 * Packs boxes of any dimension without overlap, and returns each one's lowest corner. It takes them
 * from the tallest down, and cuts what each leaves of its space into one slab for each axis.
 */
export function packBoxes(boxes: readonly (readonly number[])[]): number[][] {
  // With the same side on every axis but the first, an order by height holds for them all.
  const heights = boxes.map((sides) => Math.max(...sides.slice(1)));
  const order = [...boxes.keys()].sort((a, b) =>
    heights[b] - heights[a] || boxes[b][0] - boxes[a][0]
  );
  const blocks = boxes.map((sides, i) => sides.map((side, axis) => axis === 0 ? side : heights[i]));
  const spaces = [openSpace(blocks)];
  const corners: number[][] = new Array(boxes.length);

  for (const index of order) {
    const block = blocks[index];
    let space = spaces.pop()!;
    while (block.some((side, axis) => side > space.sides[axis])) space = spaces.pop()!;
    corners[index] = space.corner;
    for (let axis = block.length - 1; axis >= 0; axis--) {
      const sides = space.sides.map((side, i) =>
        i < axis ? side : i === axis ? side - block[i] : block[i]
      );
      spaces.push({ corner: space.corner.with(axis, space.corner[axis] + block[axis]), sides });
    }
  }
  return corners;
}

/** A space that is endless along the last axis, and on the others suits the blocks' volume. */
function openSpace(blocks: number[][]): Space {
  const dimensions = blocks[0].length;
  const unit = blocks.reduce((most, block) => Math.max(most, ...block), 0);
  const volume = blocks.reduce(
    (sum, block) => sum + block.reduce((product, side) => product * side / unit, 1),
    0,
  );
  const side = unit * root(volume, dimensions);
  const sides = blocks[0].map((_, axis) => {
    if (axis === dimensions - 1) return Infinity;
    return blocks.reduce(
      (most, block) => Math.max(most, block[axis]),
      axis === 0 ? ASPECT * side : side,
    );
  });
  return { corner: sides.map(() => 0), sides };
}
