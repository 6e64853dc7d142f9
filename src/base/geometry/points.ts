// Points are stored one after another. One whose coordinates are NaN is absent, and is passed over.

export interface Box {
  readonly low: number[];
  readonly high: number[];
}

export function squaredDistance(
  points: Float64Array,
  dimensions: number,
  a: number,
  b: number,
): number {
  let sum = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    const offset = points[a * dimensions + axis] - points[b * dimensions + axis];
    sum += offset * offset;
  }
  return sum;
}

/** The indices of the points that are present. */
export function presentPoints(points: Float64Array, dimensions: number): number[] {
  const present: number[] = [];
  for (let at = 0; at < points.length; at += dimensions) {
    if (!Number.isNaN(points[at])) present.push(at / dimensions);
  }
  return present;
}

/** Overwrites `points` wherever `source` has one. */
export function overlay(points: Float64Array, source: Float64Array): void {
  for (let i = 0; i < source.length; i++) if (!Number.isNaN(source[i])) points[i] = source[i];
}

export function boundingBox(points: Float64Array, dimensions: number): Box {
  const low: number[] = [];
  const high: number[] = [];
  for (let axis = 0; axis < dimensions; axis++) {
    let least = Infinity;
    let most = -Infinity;
    for (let i = axis; i < points.length; i += dimensions) {
      if (points[i] < least) least = points[i];
      if (points[i] > most) most = points[i];
    }
    low.push(least);
    high.push(most);
  }
  return { low, high };
}

/** Points nearer than this count as one, since products of their distances would underflow. */
const MIN_EXTENT = 1e-60;

/** The longest side of the bounding box: 0 when the points are all at one place, or there are none. */
export function extent(points: Float64Array, dimensions: number): number {
  const { low, high } = boundingBox(points, dimensions);
  const longest = Math.max(0, ...high.map((most, axis) => most - low[axis]));
  return longest < MIN_EXTENT ? 0 : longest;
}

export function centroid(points: Float64Array, dimensions: number): number[] {
  const centre: number[] = [];
  for (let axis = 0; axis < dimensions; axis++) {
    let sum = 0;
    let count = 0;
    for (let i = axis; i < points.length; i += dimensions) {
      if (Number.isNaN(points[i])) continue;
      sum += points[i];
      count++;
    }
    centre.push(sum / count);
  }
  return centre;
}

/** A copy of the points that lacks what `mask` lacks. */
export function wherePresent(points: Float64Array, mask: Float64Array): Float64Array {
  const copy = points.slice();
  for (let i = 0; i < copy.length; i++) if (Number.isNaN(mask[i])) copy[i] = NaN;
  return copy;
}

/** Σ (a − ā)·(b − b̄)ᵀ, by columns. `a` and `b` must have the same points present. */
export function covariance(a: Float64Array, b: Float64Array, dimensions: number): number[][] {
  const centreA = centroid(a, dimensions);
  const centreB = a === b ? centreA : centroid(b, dimensions);
  const entry = (row: number, column: number): number => {
    let sum = 0;
    for (let at = 0; at < a.length; at += dimensions) {
      if (!Number.isNaN(a[at])) {
        sum += (a[at + row] - centreA[row]) * (b[at + column] - centreB[column]);
      }
    }
    return sum;
  };
  return centreB.map((_, column) => centreA.map((_, row) => entry(row, column)));
}

/** x ← to + scale·(x − from) */
export function moveAndScale(
  points: Float64Array,
  from: readonly number[],
  to: readonly number[],
  scale: number = 1,
): void {
  for (let axis = 0; axis < from.length; axis++) {
    for (let i = axis; i < points.length; i += from.length) {
      points[i] = to[axis] + scale * (points[i] - from[axis]);
    }
  }
}

/** x ← rows·x */
export function transform(points: Float64Array, rows: readonly (readonly number[])[]): void {
  const dimensions = rows.length;
  const point = new Float64Array(dimensions);
  const matrix = Float64Array.from(rows.flat());
  for (let at = 0; at < points.length; at += dimensions) {
    for (let axis = 0; axis < dimensions; axis++) point[axis] = points[at + axis];
    for (let row = 0; row < dimensions; row++) {
      let sum = 0;
      for (let axis = 0; axis < dimensions; axis++) {
        sum += matrix[row * dimensions + axis] * point[axis];
      }
      points[at + row] = sum;
    }
  }
}

export function origin(dimensions: number): number[] {
  return new Array(dimensions).fill(0);
}

/** Centres the points on the origin, and scales them so that their bounding box's longest side is 1. */
export function normalise(points: Float64Array, dimensions: number): void {
  moveAndScale(
    points,
    centroid(points, dimensions),
    origin(dimensions),
    1 / (extent(points, dimensions) || 1),
  );
}

/** The points at `indices`, in that order. */
export function reorder(
  points: Float64Array,
  indices: Uint32Array | Int32Array,
  dimensions: number,
): Float64Array {
  const result = new Float64Array(indices.length * dimensions);
  for (let i = 0; i < indices.length; i++) {
    for (let axis = 0; axis < dimensions; axis++) {
      result[i * dimensions + axis] = points[indices[i] * dimensions + axis];
    }
  }
  return result;
}
