const SAMPLE_SIZE = 10_000;

export function clamp(value: number, least: number, greatest: number): number {
  return Math.max(least, Math.min(value, greatest));
}

/** The least and the greatest value, NaN aside. */
export function range(values: ArrayLike<number>): [least: number, greatest: number] {
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}

/** The median of an even sample, NaN aside. It is NaN when nothing is left. */
export function sampledMedian(values: ArrayLike<number>): number {
  const stride = Math.ceil(values.length / SAMPLE_SIZE) | 1;
  const sample = new Float64Array(Math.ceil(values.length / stride)).map((_, i) =>
    values[i * stride]
  )
    .filter((value) => !Number.isNaN(value)).sort();
  return sample[sample.length >> 1] ?? NaN;
}

/** The whole numbers from 0 up to `count`. */
export function indices(count: number): Uint32Array {
  const all = new Uint32Array(count);
  for (let i = 0; i < count; i++) all[i] = i;
  return all;
}
