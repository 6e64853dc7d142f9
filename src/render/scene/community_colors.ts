/** Colours for communities. There are more of them than colours, so those that meet must differ. */
import { type Color, colorDistance, fromOklch, luma } from "./color.ts";
import { indices, range } from "./numbers.ts";
import { project } from "./projection.ts";
import { type Categories, formatNumber, NO_COLOR, rankCategories, type Scale } from "./scales.ts";
import type { Subject } from "./subject.ts";
import type { Theme } from "./theme.ts";

/** The value of `color`, and the vertex attribute, that stand for communities. */
export const COMMUNITY = "community";

/** Hue, chroma, and lightness on light and on dark paper. The most distinct come first. */
const PALETTE = [
  [256, 0.16, 0.55, 0.68],
  [58, 0.165, 0.72, 0.77],
  [152, 0.15, 0.62, 0.75],
  [22, 0.19, 0.58, 0.67],
  [305, 0.18, 0.52, 0.67],
  [218, 0.12, 0.72, 0.82],
  [350, 0.16, 0.72, 0.78],
  [95, 0.155, 0.78, 0.88],
  [190, 0.085, 0.5, 0.62],
  [55, 0.1, 0.5, 0.62],
  [126, 0.17, 0.73, 0.86],
  [292, 0.115, 0.72, 0.81],
];

/** Colours this far apart in Oklab are not mistaken for each other, even in thin lines. */
const DISTINCT = 0.2;
/** Communities meet where they lie in the same or adjacent cells of a grid over the drawing. */
const MAX_CELLS_A_SIDE = 40;
/** Among colours that clash with nothing, the one that covers least so far is taken. */
const EVENNESS = 0.02;

/** For each community, how much it meets each other one. */
type Contacts = (Map<number, number> | undefined)[];

export function communityScale(subject: Subject, communities: Categories, theme: Theme): Scale {
  const isDark = luma(theme.background) < 0.5;
  const palette = PALETTE.map(([hue, chroma, onLight, onDark]) =>
    fromOklch(isDark ? onDark : onLight, chroma, hue)
  );
  const { title, names, ofVertex } = communities;
  const { sizes, bySize } = rankCategories(communities);
  const chosen = choose(bySize, sizes, findContacts(subject, communities), palette);
  const steps = ofVertex.map((community) => community === NO_COLOR ? NO_COLOR : chosen[community]);

  const keys = Array.from(bySize.slice(0, palette.length).sort(), (community) => ({
    name: names[community],
    color: palette[chosen[community]],
  }));
  const legend = {
    title: keys.length < names.length
      ? `${title}: the largest of ${formatNumber(names.length)}`
      : title,
    keys: steps.includes(NO_COLOR) ? [...keys, { name: "no value", color: theme.neutral }] : keys,
  };
  return { palette, steps, isOrdered: false, legend, categories: communities };
}

/** The largest communities have a colour each. Each of the rest takes the one that clashes least. */
function choose(
  bySize: Uint32Array,
  sizes: Uint32Array,
  contacts: Contacts,
  palette: readonly Color[],
): Int32Array {
  const likeness = palette.map((a) =>
    palette.map((b) => Math.max(0, 1 - colorDistance(a, b) / DISTINCT) ** 2)
  );
  const chosen = new Int32Array(sizes.length).fill(NO_COLOR);
  const covered = new Float64Array(palette.length);
  const costs = new Float64Array(palette.length);
  const usable = Math.min(palette.length, bySize.length);
  bySize.forEach((community, rank) => {
    for (let step = 0; step < palette.length; step++) {
      const isTaken = step >= usable || (rank < usable && covered[step] > 0);
      costs[step] = isTaken ? Infinity : EVENNESS * covered[step] / sizes[bySize[0]];
    }
    for (const [other, amount] of contacts[community] ?? []) {
      if (chosen[other] === NO_COLOR) continue;
      likeness[chosen[other]].forEach((like, step) => costs[step] += like * Math.sqrt(amount));
    }
    const best = costs.indexOf(range(costs)[0]);
    chosen[community] = best;
    covered[best] += sizes[community];
  });
  return chosen;
}

/** Communities meet along edges, and where they are drawn side by side. */
function findContacts(subject: Subject, { names, ofVertex }: Categories): Contacts {
  const contacts: Contacts = new Array(names.length);
  const add = (from: number, to: number, amount: number) => {
    const row = contacts[from] ??= new Map();
    row.set(to, (row.get(to) ?? 0) + amount);
  };
  const meet = (a: number, b: number, amount: number) => {
    if (a === b || a === NO_COLOR || b === NO_COLOR) return;
    add(a, b, amount);
    add(b, a, amount);
  };
  const { sources, targets, vertexCount } = subject;
  // However many edges there are, they count for less than being side by side.
  const perEdge = 0.1 * vertexCount / sources.length;
  sources.forEach((source, edge) => meet(ofVertex[source], ofVertex[targets[edge]], perEdge));

  const side = Math.min(Math.ceil(Math.sqrt(vertexCount) / 2), MAX_CELLS_A_SIDE);
  const cells = cellsOf(subject, side);
  const owners = commonestInCells(cells, ofVertex, side * (side + 1));
  cells.forEach((cell, vertex) => {
    for (const offset of [0, -1, 1, -side - 1, side + 1]) {
      meet(ofVertex[vertex], owners[cell + offset] ?? NO_COLOR, 1);
    }
  });
  return contacts;
}

/** Each vertex's cell, row by row. A row has one empty cell more, which parts it from the next. */
function cellsOf({ placement }: Subject, side: number): Uint32Array {
  const { xs, ys } = project(placement);
  const [columns, rows] = [xs, ys].map((values) => {
    const [least, greatest] = range(values);
    const scale = side / (greatest - least || 1);
    return values.map((value) => Math.min(side - 1, Math.floor((value - least) * scale)));
  });
  return indices(xs.length).map((vertex) => rows[vertex] * (side + 1) + columns[vertex]);
}

/** The community that holds the majority of each cell, if one does (Boyer and Moore's vote). */
function commonestInCells(cells: Uint32Array, ofVertex: Int32Array, count: number): Int32Array {
  const owners = new Int32Array(count).fill(NO_COLOR);
  const leads = new Int32Array(count);
  cells.forEach((cell, vertex) => {
    if (leads[cell] === 0) owners[cell] = ofVertex[vertex];
    leads[cell] += owners[cell] === ofVertex[vertex] ? 1 : -1;
  });
  return owners;
}
