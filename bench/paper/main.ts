/** Reruns the experiments of Hamaguchi, Marumo and Takeda. See `--help`. */
import { join } from "@std/path";
import { choose, readFlags } from "../flags.ts";
import { describeMachine } from "../markdown.ts";
import { ablation } from "./ablation.ts";
import { readPublished, type Setup } from "./experiment.ts";
import { findGraphs } from "./graphs.ts";
import { sevenGraphs } from "./seven_graphs.ts";
import { smallGraphs } from "./small_graphs.ts";
import { threeGroups } from "./three_groups.ts";

const USAGE = `Usage: deno task paper [FOLDER]... [FLAGS]

Reruns the paper's experiments on the Matrix Market files that it finds, and writes the figures and
a report. docs/reproduction.md says where to get the graphs.

  --quick            two seeds instead of ten, and only the smaller graphs
  --only LIST        all (default), or some of seven,small,groups,ablation
  --published FILE   the authors' results, to set beside ours: lines of experiment, graph, method,
                     mean and standard deviation, between tabs
  --out FOLDER       where they go (default out/paper)`;

const QUICK = { seeds: 2, seven: 1200, small: 200 };
const FULL = { seeds: 10, seven: Infinity, small: Infinity };

const { flags, switches, operands } = readFlags(USAGE, {
  only: "all",
  published: "",
  out: join("out", "paper"),
}, ["quick"]);
const scope = switches.has("quick") ? QUICK : FULL;
const setup: Setup = {
  seeds: Array.from({ length: scope.seeds }, (_, i) => i + 1),
  published: readPublished(flags.published && await Deno.readTextFile(flags.published)),
  save: (fileName, text) => Deno.writeTextFile(join(flags.out, fileName), text),
};
const found = await findGraphs(operands);
const [seven, small] = (["seven", "small"] as const)
  .map((set) => found[set].filter(({ graph }) => graph.ids.length <= scope[set]));

const experiments = choose(flags.only, [
  { name: "seven", title: "Figure 6", run: () => sevenGraphs(seven, setup) },
  {
    name: "small",
    title: "Figures 7 and 8",
    run: () => small.length > 0 ? smallGraphs(small, setup) : "No small graphs were found.",
  },
  { name: "groups", title: "Figure 10", run: () => threeGroups(setup) },
  { name: "ablation", title: "Ablation", run: () => ablation(seven, setup) },
]);

await Deno.mkdir(flags.out, { recursive: true });
let report = `\`${["deno task paper", ...Deno.args].join(" ")}\` on ${describeMachine()}.\n`;
for (const { title, run } of experiments) {
  report += `\n### ${title}\n\n${await run()}\n`;
  await setup.save("report.md", report);
}
console.log(report);
console.error(`Wrote report.md and the figures in ${flags.out}`);
