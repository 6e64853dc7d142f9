/** The nth root, to 13 digits: engines differ in the last bit of `**`, and drawings must not. */
export function root(value: number, n: number): number {
  return Number((value ** (1 / n)).toPrecision(13));
}

/** The middle value, or the mean of the middle two. Reorders `values`. NaN when there are none. */
export function median(values: Float64Array): number {
  values.sort();
  return (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2;
}
