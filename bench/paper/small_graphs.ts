/** Figures 7 and 8: the CN start against the random and the annealed one. */
import type { LayoutOptions } from "../../mod.ts";
import { table } from "../markdown.ts";
import { plotSvg } from "../plot.ts";
import { FOUR_METHODS, meanEnergy, type Method, METHODS, type Setup } from "./experiment.ts";
import type { NamedGraph } from "./graphs.ts";

interface Contest {
  readonly experiment: "figure7" | "figure8";
  readonly weights: LayoutOptions["weights"];
  /** Each is a method with the CN start, and its rival. */
  readonly pairs: readonly (readonly [Method, Method])[];
}

const CONTESTS: readonly Contest[] = [
  { experiment: "figure7", weights: "given", pairs: [["CN-FR", "FR"], ["CN-L-BFGS", "L-BFGS"]] },
  {
    experiment: "figure8",
    weights: "none",
    pairs: [["CN-FR", "SA-FR"], ["CN-L-BFGS", "SA-L-BFGS"]],
  },
];

/** A first placement is charged five iterations. */
const iterationsOf = (method: Method) =>
  method.startsWith("CN") || method.startsWith("SA") ? 45 : 50;

const share = (wins: readonly boolean[]) =>
  wins.length === 0 ? "–" : `${wins.filter(Boolean).length} of ${wins.length}`;

export async function smallGraphs(graphs: readonly NamedGraph[], setup: Setup): Promise<string> {
  const rows = [];
  for (const { experiment, weights, pairs } of CONTESTS) {
    const points = [];
    for (const [cn, rival] of pairs) {
      const title = `${cn} below ${rival}`;
      console.error(`${experiment}: ${title}`);
      const results = graphs.map(({ name, graph }) => {
        const [ours, theirs] = [cn, rival].map((method) =>
          meanEnergy(
            graph,
            { ...METHODS[method], weights, iterations: iterationsOf(method) },
            setup,
          )
        );
        return { name, title, vertices: graph.ids.length, difference: ours - theirs };
      });
      const published = graphs.flatMap(({ name }) => {
        const [a, b] = [cn, rival].map((method) => setup.published(experiment, name, method));
        return a && b ? [a.mean < b.mean] : [];
      });
      rows.push([title, share(results.map(({ difference }) => difference < 0)), share(published)]);
      points.push(...results);
    }
    await setup.save(`${experiment}.svg`, await plotDifferences(points));
  }
  rows.push([
    "multilevel at or below the best of the authors' four",
    multilevelShare(graphs, setup),
    "–",
  ]);
  return table(["Mean energy", "Graphs", "For the authors"], rows);
}

function multilevelShare(graphs: readonly NamedGraph[], setup: Setup): string {
  return share(graphs.flatMap(({ name, graph }) => {
    const means = FOUR_METHODS.flatMap((method) =>
      setup.published("figure7", name, method)?.mean ?? []
    );
    return means.length > 0
      ? [meanEnergy(graph, METHODS.multilevel, setup) <= Math.min(...means)]
      : [];
  }));
}

function plotDifferences(values: object[]): Promise<string> {
  return plotSvg({
    data: { values },
    transform: [{ calculate: "datum.difference < 0 ? 'CN is lower' : 'CN is not'", as: "outcome" }],
    facet: { column: { field: "title", title: null, sort: null, header: { labelFontSize: 13 } } },
    spec: {
      width: 330,
      height: 220,
      mark: { type: "point", filled: true },
      encoding: {
        x: { field: "vertices", type: "quantitative", title: "Vertices" },
        y: {
          field: "difference",
          type: "quantitative",
          title: "Difference in mean energy",
          scale: { type: "symlog" },
          axis: { values: [-1000, -100, -10, -1, 0, 1, 10, 100, 1000] },
        },
        color: { field: "outcome", title: null },
      },
    },
  });
}
