/** From values to colours, with the legend that explains them. */
import { isMissing, toNumber } from "../../graph/values.ts";
import type { Color } from "./color.ts";
import { indices, range, sampledMedian } from "./numbers.ts";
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
  readonly categories?: Categories;
}

/** Every category that colour stands for, though several may share a colour. */
export interface Categories {
  readonly title: string;
  readonly names: readonly string[];
  /** An index into `names`, or `NO_COLOR`. */
  readonly ofVertex: Int32Array;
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
  return categoryScale(categorise(title, values), theme);
}

/** The distinct values as text: numbers in their order, and words in the alphabet's. */
export function categorise(title: string, values: ArrayLike<unknown>): Categories {
  const distinct = [...new Set(Array.from(values))].filter((value) => !isMissing(value));
  const texts = distinct.map((value) => plainText(value));
  const names = [...new Set(texts)].map((name) => ({ name, number: toNumber(name) }))
    .sort((a, b) => a.number - b.number || (a.name < b.name ? -1 : 1)).map(({ name }) => name);
  const indexOfName = new Map(names.map((name, index) => [name, index]));
  const indexOf = new Map(distinct.map((value, i) => [value, indexOfName.get(texts[i])!]));
  const ofVertex = Int32Array.from(values, (value) => indexOf.get(value) ?? NO_COLOR);
  return { title, names, ofVertex };
}

/** How many items each category has, and the categories from the commonest down. */
export function rankCategories(
  { names, ofVertex }: Categories,
): { sizes: Uint32Array; bySize: Uint32Array } {
  const sizes = new Uint32Array(names.length);
  for (const category of ofVertex) if (category !== NO_COLOR) sizes[category]++;
  return { sizes, bySize: indices(names.length).sort((a, b) => sizes[b] - sizes[a] || a - b) };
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
function categoryScale(categories: Categories, theme: Theme): Scale {
  const { title, names, ofVertex } = categories;
  const palette = theme.categories;
  const shown = rankCategories(categories).bySize.slice(0, palette.length).sort();
  const keys = Array.from(shown, (index, step) => ({ name: names[index], color: palette[step] }));
  const others = names.length - shown.length;
  const rest = [others > 0 && `${others} more`, ofVertex.includes(NO_COLOR) && "no value"];
  if (rest.some(Boolean)) {
    keys.push({ name: rest.filter(Boolean).join(", "), color: theme.neutral });
  }
  const steps = ofVertex.map((category) => shown.indexOf(category));
  return { palette, steps, isOrdered: false, legend: { title, keys }, categories };
}

/** Whole numbers in full, with separators, and others to three figures. */
export function formatNumber(value: number): string {
  if (Number.isSafeInteger(value)) return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
  return String(Number(value.toPrecision(3)));
}
