const NONE = -1;

/** Finds moving points by place. Its square cells cover the first two axes, and wrap round. */
export class PointGrid {
  /** The last search's result. */
  readonly found: Int32Array;
  #points: Float64Array;
  #dimensions: number;
  #cellSize: number;
  /** Cells along each axis: a power of two. */
  #side: number;
  /** Each bucket's first point, and each point's bucket and successor in it. */
  #heads: Int32Array;
  #buckets: Int32Array;
  #next: Int32Array;

  /** Points that are absent are left out until they are updated. */
  constructor(points: Float64Array, dimensions: number, cellSize: number) {
    const count = points.length / dimensions;
    this.found = new Int32Array(count);
    this.#points = points;
    this.#dimensions = dimensions;
    this.#cellSize = cellSize;
    this.#side = 2 << (32 - Math.clz32(count) >> 1);
    this.#heads = new Int32Array(this.#side * this.#side).fill(NONE);
    this.#buckets = new Int32Array(count).fill(NONE);
    this.#next = new Int32Array(count);
    for (let point = 0; point < count; point++) {
      if (!Number.isNaN(points[point * dimensions])) this.update(point);
    }
  }

  /** Call this when a point has moved. */
  update(point: number): void {
    const heads = this.#heads;
    const next = this.#next;
    const at = point * this.#dimensions;
    const bucket = this.#bucket(this.#cell(this.#points[at]), this.#cell(this.#points[at + 1]));
    const old = this.#buckets[point];
    if (bucket === old) return;
    if (old !== NONE && heads[old] === point) heads[old] = next[point];
    else if (old !== NONE) {
      let before = heads[old];
      while (next[before] !== point) before = next[before];
      next[before] = next[point];
    }
    next[point] = heads[bucket];
    heads[bucket] = point;
    this.#buckets[point] = bucket;
  }

  /** Lists in `found` every point within `reach` of this one, among others. Returns their count. */
  search(point: number, reach: number): number {
    const { found } = this;
    const at = point * this.#dimensions;
    const left = this.#cell(this.#points[at] - reach);
    const top = this.#cell(this.#points[at + 1] - reach);
    const columns = Math.min(this.#cell(this.#points[at] + reach) - left, this.#side - 1);
    const rows = Math.min(this.#cell(this.#points[at + 1] + reach) - top, this.#side - 1);
    let count = 0;
    for (let column = 0; column <= columns; column++) {
      for (let row = 0; row <= rows; row++) {
        let other = this.#heads[this.#bucket((left | 0) + column, (top | 0) + row)];
        for (; other !== NONE; other = this.#next[other]) {
          if (other !== point) found[count++] = other;
        }
      }
    }
    return count;
  }

  #cell(coordinate: number): number {
    return Math.floor(coordinate / this.#cellSize);
  }

  #bucket(column: number, row: number): number {
    const last = this.#side - 1;
    return (column & last) * this.#side + (row & last);
  }
}
