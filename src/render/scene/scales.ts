/** From values to colours, with the legend that explains them. */
import { isMissing, toNumber } from "../../graph/values.ts";
import type { Color } from "./color.ts";
import { range, sampledMedian } from "./numbers.ts";
import { plainText } from "./text.ts";
import type { Theme } from "./theme.ts";

export type Legend =
  | { readonly title: string; readonly keys: readonly { name: string; color: Color }[] }
  | { readonly title: string; readonly ticks: readonly { name: string; share: number }[] };

/** Each item's colour, as an index into a palette. */
export interface Scale {
  readonly palette: readonly Color[];
  /** `NO_COLOR` for an item without a value. */
  readonly steps: Int32Array;
  /** Whether the step between two others stands for a value between theirs. */
  readonly isOrdered: boolean;
  readonly legend?: Legend;
}

export const NO_COLOR = -1;

/** Whole numbers that take no more values than this are names of groups, not amounts. */
const MAX_NUMBERED_GROUPS = 12;
/** A scale is logarithmic when a linear one would put the median this close to its low end. */
const SKEWED_MEDIAN = 0.1;

/** A ramp for amounts, and distinct colours for anything else. */
export function attributeScale(title: string, values: ArrayLike<unknown>, theme: Theme): Scale {
  const numbers = Float64Array.from(values, toNumber);
  const isNumeric = numbers.every((number, i) => Number.isFinite(number) || isMissing(values[i]));
  if (isNumeric && !areGroupNumbers(numbers)) return rampScale(title, numbers, theme);
  const names = Array.from(values, (value) => isMissing(value) ? undefined : plainText(value));
  return categoryScale(title, names, theme);
}

function areGroupNumbers(numbers: Float64Array): boolean {
  const groups = new Set<number>();
  return numbers.every((number) =>
    Number.isNaN(number) ||
    (Number.isInteger(number) && groups.add(number).size <= MAX_NUMBERED_GROUPS)
  );
}

export function rampScale(title: string, values: Float64Array, { ramp }: Theme): Scale {
  const [least, greatest] = range(values);
  const areWhole = !values.some((value) => value % 1);
  // Counts start at 0 and are still skewed, so their logarithm is of one more.
  const shift = least === 0 && areWhole ? 1 : 0;
  const isLogarithmic = least + shift > 0 &&
    sampledMedian(values) - least < SKEWED_MEDIAN * (greatest - least);
  const warp = (value: number) => isLogarithmic ? Math.log(value + shift) : value / 2;
  const from = warp(least);
  const span = warp(greatest) - from;
  const shareOf = (value: number) => span > 0 ? (warp(value) - from) / span : 0;

  const steps = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const step = Math.round(shareOf(values[i]) * (ramp.length - 1));
    steps[i] = Number.isNaN(values[i]) ? NO_COLOR : step;
  }
  const middle = isLogarithmic ? Math.exp(from + span / 2) - shift : 2 * from + span;
  const rounded = Number((areWhole ? Math.round(middle) : middle).toPrecision(2));
  const isCentral = Math.abs(shareOf(rounded) - 0.5) < 0.15;
  const ticks = [least, ...(isCentral ? [rounded] : []), greatest]
    .map((value) => ({ name: formatNumber(value), share: shareOf(value) }));
  const legend = span > 0
    ? { title: isLogarithmic ? `${title} (log scale)` : title, ticks }
    : { title, keys: span === 0 ? [{ name: formatNumber(least), color: ramp[0] }] : [] };
  return { palette: ramp, steps, isOrdered: true, legend };
}

/** The commonest names get a colour each, and the rest share the neutral one. */
function categoryScale(title: string, names: (string | undefined)[], theme: Theme): Scale {
  const counts = new Map<string, number>();
  for (const name of names) if (name !== undefined) counts.set(name, (counts.get(name) ?? 0) + 1);
  const shown = [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!)
    .slice(0, theme.categories.length)
    .sort((a, b) => toNumber(a) - toNumber(b) || (a < b ? -1 : 1));
  const keys = shown.map((name, step) => ({ name, color: theme.categories[step] }));
  const others = counts.size - shown.length;
  const rest = [others > 0 && `${others} more`, names.includes(undefined) && "no value"];
  if (rest.some(Boolean)) {
    keys.push({ name: rest.filter(Boolean).join(", "), color: theme.neutral });
  }
  const steps = Int32Array.from(names, (name) => shown.indexOf(name!));
  return { palette: theme.categories, steps, isOrdered: false, legend: { title, keys } };
}

/** Whole numbers in full, with separators, and others to three figures. */
export function formatNumber(value: number): string {
  if (Number.isSafeInteger(value)) return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
  return String(Number(value.toPrecision(3)));
}
