import { figure, table } from "./markdown.ts";
import type { Trial } from "./trial.ts";

type Pair = readonly [ours: Trial, theirs: Trial];

const MEASURES: Record<string, (trial: Trial) => string> = {
  "Seconds, whole process": ({ seconds, failure }) => failure?.split(":")[0] ?? figure(seconds, 2),
  "Peak memory, MB": ({ megabytes }) => figure(megabytes),
  "Energy at the best scale (lower is better)": ({ energy }) => figure(energy, 1),
  "Crossings": ({ crossings }) => figure(crossings),
  "Neighbourhood preservation (higher is better)": (trial) => figure(trial.neighbourhoods, 3),
};

/** A table for each measure, after one that compares each of `ourPrograms` with the others. */
export function report(trials: readonly Trial[], ourPrograms: readonly string[]): string {
  const sections = Object.entries(MEASURES)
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

function measureTable(trials: readonly Trial[], cell: (trial: Trial) => string): string {
  const rows = byGraph(trials).map((row) => {
    const [{ graph, vertices, edges }] = row;
    return [graph, figure(vertices), figure(edges), ...row.map(cell)];
  });
  return table(["Graph", "Vertices", "Edges", ...programsIn(trials)], rows);
}

/** Each of our programs meets every peer, and the first of ours, on the graphs that both finished. */
function summaryTable(
  trials: readonly Trial[],
  ourPrograms: readonly string[],
): string | undefined {
  const rivals = programsIn(trials).filter((program) => !ourPrograms.slice(1).includes(program));
  const rows = ourPrograms.flatMap((ours) =>
    rivals.filter((theirs) => theirs !== ours).flatMap((theirs) => {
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
    "No more crossings",
    "Neighbourhoods as good",
    "Both of those",
  ];
  return rows.length > 0 ? table(header, rows) : undefined;
}

function finishedPairs(trials: readonly Trial[], ours: string, theirs: string): Pair[] {
  return byGraph(trials).flatMap((row): Pair[] => {
    const [a, b] = [ours, theirs]
      .map((name) => row.find(({ program, failure }) => program === name && !failure));
    return a && b && a.dimensions === b.dimensions ? [[a, b]] : [];
  });
}

function compare(pairs: readonly Pair[]): string[] {
  const speedUps = pairs.map(([ours, theirs]) => theirs.seconds! / ours.seconds!);
  const meanLog = speedUps.reduce((sum, ratio) => sum + Math.log(ratio), 0) / pairs.length;
  const isFlat = pairs[0][0].crossings !== undefined;
  const crossesLess = ([ours, theirs]: Pair) => ours.crossings! <= theirs.crossings!;
  const keepsMore = ([ours, theirs]: Pair) => ours.neighbourhoods! >= theirs.neighbourhoods!;
  return [
    figure(pairs.length),
    `${figure(Math.exp(meanLog), 2)}×`,
    `${figure(Math.min(...speedUps), 2)}×`,
    figure(pairs.filter(([ours, theirs]) => ours.energy! < theirs.energy!).length),
    figure(isFlat ? pairs.filter(crossesLess).length : undefined),
    figure(pairs.filter(keepsMore).length),
    figure(isFlat ? pairs.filter(crossesLess).filter(keepsMore).length : undefined),
  ];
}
