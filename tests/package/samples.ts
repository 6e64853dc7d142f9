import { assertEquals, assertMatch } from "@std/assert";
import { INPUT_FORMATS } from "../../src/formats/parse.ts";
import { OUTPUT_FORMATS } from "../../src/output/format_layout.ts";
import { SQUARE } from "../cli/harness.ts";

const RING = [[1, 2], [2, 3], [3, 4], [4, 1]];
const each = (write) => RING.map(([a, b]) => write(a, b)).join("");

/** A square in every format that is read. */
export const SQUARES = {
  mtx: SQUARE,
  edges: each((a, b) => `${a} ${b}\n`),
  csv: "Source,Target\n" + each((a, b) => `"${a}",${b}\n`),
  adjacency: "1 2 4\n2 3\n3 4\n4\n",
  matrix: "0 1 0 0\n0 0 1 0\n0 0 0 1\n1 0 0 0\n",
  sif: each((a, b) => `${a} binds ${b}\n`),
  lgl: each((a, b) => `# ${a}\n${b}\n`),
  tgf: each((a) => `${a}\n`) + "#\n" + each((a, b) => `${a} ${b}\n`),
  metis: "4 4\n2 4\n1 3\n2 4\n1 3\n",
  dot: "graph { 1 -- 2 -- 3 -- 4 -- 1 }",
  graphml: `<graphml><graph edgedefault="undirected">${each((a) => `<node id="${a}"/>`)}` +
    `${each((a, b) => `<edge source="${a}" target="${b}"/>`)}</graph></graphml>`,
  gml: `graph [ ${each((a) => `node [ id ${a} ] `)}` +
    `${each((a, b) => `edge [ source ${a} target ${b} ] `)}]`,
  gexf: `<gexf><graph><nodes>${each((a) => `<node id="${a}"/>`)}</nodes>` +
    `<edges>${each((a, b) => `<edge source="${a}" target="${b}"/>`)}</edges></graph></gexf>`,
  pajek: "*Vertices 4\n*Edges\n" + each((a, b) => `${a} ${b}\n`),
  json: JSON.stringify({
    nodes: RING.map(([id]) => ({ id })),
    links: RING.map(([source, target]) => ({ source, target })),
  }),
};

const SIGNATURES = {
  json: /^\{[^]*"nodes"/,
  csv: /^id,x,y\n/,
  tsv: /^id\tx\ty\n/,
  svg: /<svg/,
  png: /^.PNG/,
  html: /^<!doctype html/i,
  dot: /graph[^]*pos=/,
  graphml: /<graphml/,
  gexf: /<gexf/,
  gml: /graph\s+\[/,
};

/** Each format loads code of its own, so a packaged command could lack any one of them. */
export async function assertHandlesEveryFormat(folder, command, env) {
  for (const format of INPUT_FORMATS) {
    const options = { env, stdin: SQUARES[format] };
    const { nodes, links } = JSON.parse(await folder.output([...command, "-f", format], options));
    assertEquals([nodes.length, links.length], [4, 4], format);
  }
  const outputs = OUTPUT_FORMATS.flatMap((format) => ["-o", `out.${format}`]);
  await folder.output([...command, "square.mtx", ...outputs], { env });
  for (const format of OUTPUT_FORMATS) {
    assertMatch(folder.read(`out.${format}`), SIGNATURES[format]);
  }

  await folder.output(["tar", "-czf", "square.tar.gz", "square.mtx"]);
  await folder.output(["python3", "-m", "zipfile", "-c", "square.zip", "square.mtx"]);
  for (const archive of ["square.tar.gz", "square.zip"]) {
    assertEquals(
      await folder.output([...command, archive, "-Tcsv"], { env }),
      folder.read("out.csv"),
    );
  }
}
