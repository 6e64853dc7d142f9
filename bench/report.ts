import { figure, table } from "./markdown.ts";
import { geometricMean, mean } from "./statistics.ts";
import type { Trial } from "./trial.ts";

type Pair = readonly [ours: Trial, theirs: Trial];

/** A measure's cell for one trial, given the first of our programs on the same graph. */
type Cell = (trial: Trial, first: Trial) => string;

const MEASURES: Record<string, Cell> = {
  "Seconds, whole process": ({ seconds, failure }) => failure?.split(":")[0] ?? figure(seconds, 3),
  "Times as long as the first": ({ seconds }, first) => figure(seconds! / first.seconds!, 2),
  "Peak memory, MB": ({ megabytes }) => figure(megabytes),
  "Energy at the best scale (lower is better)": ({ energy }) => figure(energy, 1),
  "Crossings": ({ crossings }) => figure(crossings),
  "near: neighbourhood preservation": ({ near }) => figure(near, 3),
  "near2: two-hop preservation": ({ near2 }) => figure(near2, 3),
  "stress (lower is better)": ({ stress }) => figure(stress, 3),
  "apart: vertices clear of all others": ({ apart }) => figure(apart, 3),
  "classes: vertices among their own class": ({ classes }) => figure(classes, 3),
};

/** A table for each measure taken, after one that compares each of `ourPrograms` with the others. */
export function report(trials: readonly Trial[], ourPrograms: readonly string[]): string {
  const sections = Object.entries(MEASURES)
    .filter(([, cell]) => trials.some((trial) => cell(trial, trial) !== figure(undefined)))
    .map(([title, cell]) => `### ${title}\n\n${measureTable(trials, cell)}`);
  const summary = summaryTable(trials, ourPrograms);
  return [...summary ? [`### Summary\n\n${summary}`] : [], ...sections].join("\n\n");
}

function programsIn(trials: readonly Trial[]): string[] {
  return [...new Set(trials.map(({ program }) => program))];
}

function byGraph(trials: readonly Trial[]): Trial[][] {
  return [...Map.groupBy(trials, ({ graph, vertices }) => `${graph} ${vertices}`).values()];
}

function measureTable(trials: readonly Trial[], cell: Cell): string {
  const rows = byGraph(trials).map((row) => {
    const [{ graph, vertices, edges }] = row;
    return [graph, figure(vertices), figure(edges), ...row.map((trial) => cell(trial, row[0]))];
  });
  return table(["Graph", "Vertices", "Edges", ...programsIn(trials)], rows);
}

/** The first of ours meets every other program, and the rest of ours meet the peers. */
function summaryTable(
  trials: readonly Trial[],
  ourPrograms: readonly string[],
): string | undefined {
  const programs = programsIn(trials);
  const peers = programs.filter((program) => !ourPrograms.includes(program));
  const rows = ourPrograms.flatMap((ours, index) =>
    (index === 0 ? programs.filter((program) => program !== ours) : peers).flatMap((theirs) => {
      const pairs = finishedPairs(trials, ours, theirs);
      return pairs.length > 0 ? [[`${ours} against ${theirs}`, ...compare(pairs)]] : [];
    })
  );
  const header = [
    "Comparison",
    "Graphs",
    "Speed, geometric mean",
    "Speed, lowest",
    "Lower energy",
    "Energy, worst excess",
    "Crossings, geometric mean",
    "Mean near, ours and theirs",
    "Same bytes",
  ];
  return rows.length > 0 ? table(header, rows) : undefined;
}

/** The graphs that both finished. */
function finishedPairs(trials: readonly Trial[], ours: string, theirs: string): Pair[] {
  return byGraph(trials).flatMap((row): Pair[] => {
    const [a, b] = [ours, theirs]
      .map((name) => row.find(({ program, failure }) => program === name && !failure));
    return a && b && a.dimensions === b.dimensions ? [[a, b]] : [];
  });
}

function compare(pairs: readonly Pair[]): string[] {
  const speedUps = pairs.map(([ours, theirs]) => theirs.seconds! / ours.seconds!);
  const excesses = pairs.map(([ours, theirs]) =>
    (ours.energy! - theirs.energy!) / Math.abs(theirs.energy!)
  );
  // One is added to each count, since a drawing may have no crossings.
  const crossings = pairs.map(([ours, theirs]) => (ours.crossings! + 1) / (theirs.crossings! + 1));
  const meanNear = (side: 0 | 1) => figure(mean(pairs.map((pair) => pair[side].near!)), 3);
  return [
    figure(pairs.length),
    `${figure(geometricMean(speedUps), 2)}×`,
    `${figure(Math.min(...speedUps), 2)}×`,
    figure(excesses.filter((excess) => excess < 0).length),
    `${figure(100 * Math.max(...excesses), 2)}%`,
    figure(geometricMean(crossings), 2),
    `${meanNear(0)}, ${meanNear(1)}`,
    figure(pairs.filter(([ours, theirs]) => ours.digest === theirs.digest).length),
  ];
}
