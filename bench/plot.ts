/** Plots in the project's style, drawn by Vega-Lite. */
import { parse, View } from "npm:vega@6.4.0";
import { compile, type TopLevelSpec } from "npm:vega-lite@6.5.0";

export type { TopLevelSpec };

/** Okabe and Ito's colours, which stay distinct for colour-blind readers, and one more for a ninth series. */
const PALETTE = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#000000",
  "#999999",
  "#882255",
];

const STYLE: TopLevelSpec["config"] = {
  background: "white",
  font: "Helvetica, Arial, sans-serif",
  range: { category: PALETTE },
  view: { stroke: null },
  axis: { gridColor: "#ececec", labelFontSize: 11, titleFontSize: 12, titleFontWeight: "normal" },
  legend: { labelFontSize: 12, symbolOpacity: 1 },
  title: { anchor: "start", fontSize: 14 },
};

/** Any Vega-Lite specification, as SVG. */
export function plotSvg(spec: TopLevelSpec): Promise<string> {
  const { spec: vegaSpec } = compile(spec, { config: STYLE });
  return new View(parse(vegaSpec), { renderer: "none" }).toSVG();
}

export interface Point {
  readonly series: string;
  readonly x: number;
  readonly y: number;
}

/** Points on two logarithmic axes, with a fitted power law for each series, as SVG. */
export function plotPowerLaws(
  points: readonly Point[],
  titles: { plot: string; x: string; y: string },
): Promise<string> {
  const domain = [...new Set(points.map(({ series }) => series))];
  const series = { field: "series", type: "nominal", title: null, scale: { domain } } as const;
  const axis = (field: "x" | "y") =>
    ({
      field,
      type: "quantitative",
      title: titles[field],
      scale: { type: "log", nice: false, padding: 16 },
      axis: { format: ",~r" },
    }) as const;
  return plotSvg({
    title: titles.plot,
    width: 600,
    height: 380,
    data: { values: [...points] },
    encoding: { x: axis("x"), y: axis("y"), color: series },
    layer: [
      {
        transform: [{ regression: "y", on: "x", groupby: ["series"], method: "pow" }],
        mark: { type: "line", opacity: 0.35 },
      },
      {
        mark: { type: "point", filled: true, size: 55, opacity: 0.9 },
        encoding: { shape: series },
      },
    ],
  });
}
