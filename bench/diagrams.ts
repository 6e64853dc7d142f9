/**
 * `deno run -A bench/diagrams.ts [--pictures FOLDER] FILE…`: DOT files of up to 300 vertices beside
 * `fdp` and `neato -Goverlap=false`. Graphviz itself sizes the nodes of all three, and ours is drawn
 * by `neato -n2`. Our own SVG is measured too, at the same type size.
 */
import { gunzipSync } from "node:zlib";
import { formatLayout, layout, parseGraph } from "../mod.ts";
import { measureGraphviz, measureOwnPicture, type Measures } from "./diagram_measures.ts";

const MAX_VERTICES = 300;
const CONTENDERS = ["fdp", "neato", "untwist DOT", "untwist SVG"] as const;
const FAULTS = ["overlaps", "missingLabels", "strangers", "crossings", "edgesThrough"] as const;

type Row = Record<typeof CONTENDERS[number], Measures>;

async function graphviz(program: string, args: string[], input: Uint8Array): Promise<Uint8Array> {
  const options = { args, stdin: "piped", stdout: "piped", stderr: "null" } as const;
  const child = new Deno.Command(program, options).spawn();
  const [, { stdout }] = await Promise.all([
    new Blob([input.slice()]).stream().pipeTo(child.stdin),
    child.output(),
  ]);
  return stdout;
}

async function compare(path: string, pictures?: string): Promise<Row | undefined> {
  const file = await Deno.readFile(path);
  const source = path.endsWith(".gz") ? new Uint8Array(gunzipSync(file)) : file;
  const graph = await parseGraph(source, { from: "dot" });
  if (graph.ids.length > MAX_VERTICES) return undefined;
  const drawing = await layout(graph);
  const ours = await formatLayout(graph, drawing, { format: "dot" });
  const name = path.replace(/^.*\/|\.gz$/g, "");
  const run = async (title: string, program: string, flags: string[], input: Uint8Array) => {
    // These would stretch or turn the page after the layout.
    const args = [...flags, "-Gsize=", "-Gratio=", "-Gpage=", "-Grotate=0"];
    if (pictures) {
      await graphviz(program, [...args, "-Tpng", `-o${pictures}/${name}.${title}.png`], input);
    }
    const json = new TextDecoder().decode(await graphviz(program, [...args, "-Tjson0"], input));
    return measureGraphviz(JSON.parse(json));
  };
  if (pictures) {
    const png = await formatLayout(graph, drawing, { format: "png" });
    await Deno.writeFile(`${pictures}/${name}.untwist.png`, png);
  }
  const row = {
    "fdp": await run("fdp", "fdp", [], source),
    "neato": await run("neato", "neato", ["-Goverlap=false"], source),
    "untwist DOT": await run("untwist_dot", "neato", ["-n2"], ours),
    "untwist SVG": await measureOwnPicture(graph, drawing),
  };
  const cells = CONTENDERS.map((contender) => {
    const faults = FAULTS.map((fault) => row[contender][fault]).join("/");
    return `${faults} ${Math.round(row[contender].area / 1000)}k`.padEnd(22);
  });
  console.log(name.padEnd(22) + cells.join(""));
  return row;
}

function summarise(rows: Row[]): void {
  const table = CONTENDERS.map((contender) => {
    const total = (fault: keyof Measures) =>
      rows.reduce((sum, row) => sum + row[contender][fault], 0);
    const ratio = (valueOf: (measures: Measures) => number) => {
      const logs = rows.map((row) =>
        Math.log(valueOf(row[contender]) / Math.min(valueOf(row.fdp), valueOf(row.neato)))
      );
      return +Math.exp(logs.reduce((sum, log) => sum + log) / rows.length).toFixed(2);
    };
    return [contender, {
      ...Object.fromEntries(FAULTS.map((fault) => [fault, total(fault)])),
      "(crossings + 1) ÷ best": ratio(({ crossings }) => crossings + 1),
      "area ÷ best": ratio(({ area }) => area),
    }];
  });
  console.log(`\n${rows.length} files. "Best" is the better of fdp and neato on each file.`);
  console.table(Object.fromEntries(table));
}

const [pictures, ...paths] = Deno.args[0] === "--pictures"
  ? Deno.args.slice(1)
  : [undefined, ...Deno.args];
if (pictures) await Deno.mkdir(pictures, { recursive: true });
console.log(`Each cell: ${FAULTS.join("/")}, then the area in square points.`);
console.log(["", ...CONTENDERS].map((title) => title.padEnd(22)).join(""));
const rows = [];
for (const path of paths) rows.push(await compare(path!, pictures));
summarise(rows.filter((row) => row !== undefined));
