/** M = Σ values[i]·left[i]·right[i]ᵀ, with the values falling. A left vector of value 0 is zero. */
export interface Svd {
  readonly values: number[];
  readonly left: number[][];
  readonly right: number[][];
}

const MAX_SWEEPS = 30;

/** Decomposes a small square matrix, given by its columns, by turning them until they are orthogonal. */
export function decompose(matrix: readonly (readonly number[])[]): Svd {
  const columns = matrix.map((column) => [...column]);
  const turns = matrix.map((column, i) => column.map((_, j) => Number(i === j)));
  for (let sweep = 0, isDone = false; !isDone && sweep < MAX_SWEEPS; sweep++) {
    isDone = true;
    for (let i = 0; i < columns.length; i++) {
      for (let j = 0; j < i; j++) {
        const a = dot(columns[i], columns[i]);
        const b = dot(columns[j], columns[j]);
        const c = dot(columns[i], columns[j]);
        if (!(Math.abs(c) > 1e-15 * Math.sqrt(a) * Math.sqrt(b))) continue;
        const cotangent = (b - a) / (2 * c);
        const tangent = (cotangent < 0 ? -1 : 1) /
          (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
        turn(columns[i], columns[j], tangent);
        turn(turns[i], turns[j], tangent);
        isDone = false;
      }
    }
  }
  const lengths = columns.map((column) => Math.sqrt(dot(column, column)));
  const order = [...lengths.keys()].sort((i, j) => lengths[j] - lengths[i]);
  return {
    values: order.map((i) => lengths[i]),
    left: order.map((i) => columns[i].map((entry) => entry / (lengths[i] || 1))),
    right: order.map((i) => turns[i]),
  };
}

function dot(a: number[], b: number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function turn(a: number[], b: number[], tangent: number): void {
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  const sine = cosine * tangent;
  for (let i = 0; i < a.length; i++) {
    const before = a[i];
    a[i] = cosine * before - sine * b[i];
    b[i] = sine * before + cosine * b[i];
  }
}
