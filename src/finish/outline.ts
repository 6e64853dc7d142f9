// A convex outline in any dimension, as the range that some points span along each of a fixed set of
// axes: a discrete oriented polytope. Two sets whose ranges part on one axis have disjoint hulls.

/** The least and the greatest projection, axis by axis. */
export type Outline = Float64Array;

/** Unit vectors, one after another: 16 in the plane, or else the coordinate axes and their diagonals. */
export function outlineAxes(dimensions: number): Float64Array {
  // Tangents of multiples of about 11°, since engines differ in the last bit of a sine.
  const slopes = dimensions === 2 ? [0.2, 0.41, 0.67, 1, 1.5, 2.41, 5] : [1];
  const axes: number[] = [];
  const zero = new Array<number>(dimensions).fill(0);
  for (let a = 0; a < dimensions; a++) axes.push(...zero.with(a, 1));
  for (let a = 0; a < dimensions; a++) {
    for (let b = 0; b < a; b++) {
      for (const slope of slopes.flatMap((slope) => [slope, -slope])) {
        const length = Math.sqrt(1 + slope * slope);
        axes.push(...zero.with(b, 1 / length).with(a, slope / length));
      }
    }
  }
  return Float64Array.from(axes);
}

/** Outlines of nothing, one after another. */
export function emptyOutlines(count: number, axisCount: number): Float64Array {
  const outlines = new Float64Array(2 * count * axisCount).fill(Infinity);
  for (let i = 1; i < outlines.length; i += 2) outlines[i] = -Infinity;
  return outlines;
}

/** Grows an outline to hold a ball round one of the points. */
export function enclose(
  outline: Outline,
  axes: Float64Array,
  points: Float64Array,
  point: number,
  radius: number = 0,
): void {
  const dimensions = 2 * axes.length / outline.length;
  for (let i = 0, at = 0; i < outline.length; i += 2) {
    let along = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      along += axes[at++] * points[point * dimensions + axis];
    }
    if (along - radius < outline[i]) outline[i] = along - radius;
    if (along + radius > outline[i + 1]) outline[i + 1] = along + radius;
  }
}
