const SAMPLE_SIZE = 10_000;

export function clamp(value: number, least: number, greatest: number): number {
  return Math.max(least, Math.min(value, greatest));
}

/** The least and the greatest value, NaN aside. */
export function range(values: ArrayLike<number>): [least: number, greatest: number] {
  let least = Infinity, greatest = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > greatest) greatest = values[i];
  }
  return [least, greatest];
}

/** The median of an even sample, NaN aside. It is NaN when nothing is left. */
export function median(values: Float64Array): number {
  const known = values.filter((value) => !Number.isNaN(value));
  const stride = Math.ceil(known.length / SAMPLE_SIZE);
  const sample = known.filter((_, i) => i % stride === 0).sort();
  return sample[sample.length >> 1] ?? NaN;
}

/** The whole numbers from 0 up to `count`. */
export function indices(count: number): Uint32Array {
  const all = new Uint32Array(count);
  for (let i = 0; i < count; i++) all[i] = i;
  return all;
}
