/** One graph in every input format: a triangle with a tail, weighted, on four vertices. */

export const WEIGHTS = [2.5, 1000, 3, 4];
export const ENDS = [[0, 1], [0, 2], [1, 2], [2, 3]];
export const NAMES = ["Zoë", "007", "NA", "__proto__"];

const named = ENDS.map(([a, b], edge) => [NAMES[a], NAMES[b], WEIGHTS[edge]]);
const numbered = ENDS.map(([a, b], edge) => [a + 1, b + 1, WEIGHTS[edge]]);
const lines = (items, toLine) => items.map((item, index) => `${toLine(item, index)}\n`).join("");

/** Those in which vertices are numbers. The others use NAMES. */
export const NUMBERED = ["mtx", "metis", "pajek"];

export const SAMPLES = {
  mtx: "%%MatrixMarket matrix coordinate real general\n% A comment\n4 4 4\n" +
    lines(numbered, (edge) => edge.join(" ")),
  edges: `# A comment\n${lines(named, (edge) => edge.join(" "))}`,
  csv: `Source,Target,Weight\n${lines(named, (edge) => edge.join(","))}`,
  metis: "% A comment\n4 4 1\n2 2.5 3 1000\n1 2.5 3 3\n1 1000 2 3 4 4\n3 4\n",
  pajek: `*Vertices 4\n${lines(NAMES, (name, i) => `${i + 1} "${name}" 0.1 0.${i} ic Red`)}` +
    `*Edges\n${lines(numbered, (edge) => edge.join(" "))}`,
  dot: "/* A comment */\ngraph G {\n node [shape=box, label=<<b>x</b>>];\n subgraph cluster0 {\n" +
    `${lines(named, ([a, b, w]) => `  "${a}":n -- "${b}" [weight=${w}];`)} }\n}\n`,
  gml: `graph [\n${lines(NAMES, (name) => ` node [ id "${name}" graphics [ x 1.0 y 2.0 ] ]`)}` +
    `${lines(named, ([a, b, w]) => ` edge [ source "${a}" target "${b}" value ${w} ]`)}]\n`,
  graphml: '<?xml version="1.0"?>\n<graphml>\n' +
    '<key id="w" for="edge" attr.name="weight" attr.type="double"><default>1</default></key>\n' +
    `<graph edgedefault="undirected">\n${lines(NAMES, (name) => `<node id="${name}"/>`)}` +
    lines(
      named,
      ([a, b, w]) => `<edge source="${a}" target="${b}"><data key="w">${w}</data></edge>`,
    ) +
    "</graph>\n</graphml>\n",
  gexf: '<gexf xmlns:viz="viz">\n<graph>\n<attributes class="node">\n' +
    '<attribute id="0" title="age" type="integer"><default>7</default></attribute>\n' +
    `</attributes>\n<nodes>\n${
      lines(NAMES, (name) => `<node id="${name}"><viz:size value="2"/></node>`)
    }` +
    `</nodes>\n<edges>\n${
      lines(named, ([a, b, w]) => `<edge source="${a}" target="${b}" weight="${w}"/>`)
    }` +
    "</edges>\n</graph>\n</gexf>\n",
  json: `${
    JSON.stringify(
      {
        nodes: NAMES.map((id) => ({ id })),
        links: named.map(([source, target, value]) => ({ source, target, value })),
      },
      null,
      1,
    )
  }\n`,
};

export function expectedEdges(format) {
  return NUMBERED.includes(format) ? numbered : named;
}
