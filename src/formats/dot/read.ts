/** Graphviz's DOT language. Clusters become groups, and defaults are set on what they cover. */
import { GraphBuilder } from "../../graph/builder.ts";
import type { Graph } from "../../graph/graph.ts";
import { checkEdgeCount } from "../../graph/limits.ts";
import { recordText, setFromDot, setNodeFromDot, SOURCE_PREFIX } from "./attributes.ts";
import { NO_SETTINGS, type Settings, Subgraph } from "./subgraph.ts";
import { type DotId, DotTokens, KEYWORD } from "./tokens.ts";
import { inPoints } from "./units.ts";
import { checkNesting } from "../limits.ts";
import { type ReadContext, withLines } from "../reader.ts";
import { loadEntitiesFor } from "../bytes/entities.ts";
import { decodeText } from "../bytes/text.ts";

/** What stands at one side of an edge operator: some nodes, or all those of a subgraph. */
type Operand = readonly End[] | Subgraph;

interface End {
  readonly vertex: number;
  readonly port?: string;
}

export async function readDot(bytes: Uint8Array, context: ReadContext): Promise<Graph> {
  const text = decodeText(bytes, context.onNote);
  await loadEntitiesFor(text);
  const reader = new DotReader(new DotTokens(text), context);
  return withLines(() => reader.statementLine, () => reader.read());
}

function keywordOf(id: DotId | undefined): string | undefined {
  return id?.form === "bare" && KEYWORD.test(id.text) ? id.text.toLowerCase() : undefined;
}

class DotReader {
  statementLine: number | undefined;
  readonly #tokens: DotTokens;
  readonly #context: ReadContext;
  readonly #builder: GraphBuilder;

  /** In a strict graph, the one edge between each pair of ends. */
  #strictEdges: Map<string, number> | undefined;
  #name = "";

  constructor(tokens: DotTokens, context: ReadContext) {
    this.#tokens = tokens;
    this.#context = context;
    this.#builder = new GraphBuilder(context.weightField);
  }

  read(): Graph {
    const tokens = this.#tokens;
    const builder = this.#builder;
    let keyword = keywordOf(tokens.id());
    if (keyword === "strict") {
      this.#strictEdges = new Map();
      keyword = keywordOf(tokens.id());
    }
    if (keyword !== "graph" && keyword !== "digraph") tokens.fail('expected "graph" or "digraph"');
    builder.directed = keyword === "digraph";
    this.#name = tokens.id()?.text ?? "";
    if (this.#name) builder.attributes.set("name", this.#name);
    const root = new Subgraph(this.#name);
    this.#readBlock(root);

    tokens.accept(";");
    if (tokens.next) {
      if (!keywordOf(tokens.id())?.match(/^(?:strict|graph|digraph)/)) {
        tokens.fail('text follows the graph\'s last "}"');
      }
      this.#context.onNote("only the first graph in the file is read");
    }
    this.statementLine = undefined;
    for (const [name, value] of root.plainAttributes()) builder.attributes.set(name, value);
    const groups = root.clusters(builder.ids.length);
    groups?.membership.forEach((group, vertex) => {
      builder.vertexAttributes.put(vertex, "cluster", groups.list[group]?.name);
    });
    this.#splitRecords();
    builder.findNumbers();
    const graph = builder.finishUntyped();
    const lengths = graph.edgeAttributes.has("len") && { lengthField: "len" };
    return inPoints({ ...graph, ...(groups && { groups }), ...lengths }, this.#context);
  }

  #readBlock(scope: Subgraph): void {
    const tokens = this.#tokens;
    checkNesting(scope.depth, tokens.line);
    tokens.expect("{");
    while (!tokens.accept("}")) {
      this.statementLine = tokens.line;
      if (!tokens.accept(";")) this.#readStatement(scope);
    }
  }

  #readStatement(scope: Subgraph): void {
    const tokens = this.#tokens;
    const first = tokens.id();
    const keyword = keywordOf(first);
    if (keyword === "node" || keyword === "edge" || keyword === "graph") {
      if (tokens.next !== "[") tokens.expected(`"[" after ${keyword}`);
      const settings = this.#readSettings();
      if (keyword !== "graph") scope.setDefaults(keyword, settings);
      else for (const [name, value] of settings) scope.attributes.set(name, value);
    } else if (first && !keyword && tokens.accept("=")) {
      scope.attributes.set(first.text, tokens.id() ?? tokens.expected("a value"));
    } else {
      const operands = [this.#readOperand(scope, first, 'a statement or "}"')];
      while (this.#acceptEdgeOperator()) {
        operands.push(this.#readOperand(scope, tokens.id(), "a node"));
      }
      const settings = this.#readSettings();
      for (let at = 1; at < operands.length; at++) {
        this.#connect(endsOf(operands[at - 1]), endsOf(operands[at]), scope, settings);
      }
      if (operands.length > 1 || operands[0] instanceof Subgraph) return;
      for (const { vertex } of operands[0]) this.#setNode(vertex, settings);
    }
  }

  #acceptEdgeOperator(): boolean {
    const [right, wrong] = this.#builder.directed ? ["->", "--"] : ["--", "->"];
    if (!this.#tokens.accept(wrong)) return this.#tokens.accept(right);
    const kind = this.#builder.directed ? "digraph" : "graph";
    this.#tokens.fail(`the edges of a ${kind} are written "${right}", not "${wrong}"`);
  }

  /** A subgraph, or nodes with commas between them. `first` is its first token, if that is an id. */
  #readOperand(scope: Subgraph, first: DotId | undefined, expected: string): Operand {
    const tokens = this.#tokens;
    if (keywordOf(first) === "subgraph") return this.#readSubgraph(scope, tokens.id()?.text);
    if (!first && tokens.next === "{") return this.#readSubgraph(scope);
    const ends = [];
    for (let id = first;; id = tokens.id()) {
      if (!id) return tokens.expected(expected);
      if (keywordOf(id)) tokens.fail(`${id.text} is a keyword; put it in quotes to name a node`);
      const ports = [];
      while (tokens.accept(":")) ports.push((tokens.id() ?? tokens.expected("a port")).text);
      ends.push({ vertex: this.#mention(id.text, scope), port: ports.join(":") || undefined });
      if (!tokens.accept(",")) return ends;
    }
  }

  #readSubgraph(parent: Subgraph, name?: string): Subgraph {
    const isKnown = name !== undefined && parent.has(name);
    const subgraph = parent.open(name);
    if (!isKnown || this.#tokens.next === "{") this.#readBlock(subgraph);
    return subgraph;
  }

  #readSettings(): Settings {
    const tokens = this.#tokens;
    if (tokens.next !== "[") return NO_SETTINGS;
    const settings = new Map<string, DotId>();
    while (tokens.accept("[")) {
      while (!tokens.accept("]")) {
        const name = tokens.id() ?? tokens.expected('an attribute or "]"');
        tokens.expect("=");
        settings.set(name.text, tokens.id() ?? tokens.expected("a value"));
        if (!tokens.accept(",")) tokens.accept(";");
      }
    }
    return settings;
  }

  /** A node takes the defaults that are in force where it first appears. */
  #mention(id: string, scope: Subgraph): number {
    const count = this.#builder.ids.length;
    const vertex = this.#builder.vertex(id);
    if (vertex === count) this.#setNode(vertex, scope.defaults("node"));
    scope.add(vertex);
    return vertex;
  }

  #setNode(vertex: number, settings: Settings): void {
    const columns = this.#builder.vertexAttributes;
    for (const [name, value] of settings) {
      // A new label replaces the spelling that was kept for an earlier one.
      columns.get(SOURCE_PREFIX + name)?.fill(undefined, vertex, vertex + 1);
      const set = (name: string, value: unknown) => columns.put(vertex, name, value);
      setNodeFromDot(set, name, value, { G: this.#name, N: String(this.#builder.ids[vertex]) });
    }
  }

  /** Only now, since a node may get its shape after its label. */
  #splitRecords(): void {
    const { ids, vertexAttributes: columns } = this.#builder;
    columns.get("shape")?.forEach((shape, vertex) => {
      const label = columns.get("label")?.[vertex];
      const spelling = String(columns.get(SOURCE_PREFIX + "label")?.[vertex] ?? `"${label}"`);
      if (!/^M?record$/.test(String(shape)) || label === undefined || spelling[0] === "<") return;
      const text = recordText(spelling.slice(1, -1), { G: this.#name, N: String(ids[vertex]) });
      if (text === label || label === String(ids[vertex])) return;
      columns.put(vertex, "label", text);
      columns.put(vertex, SOURCE_PREFIX + "label", spelling);
    });
  }

  #connect(tails: readonly End[], heads: readonly End[], scope: Subgraph, own: Settings): void {
    const builder = this.#builder;
    checkEdgeCount(builder.edges.count + tails.length * heads.length);
    const defaults = scope.defaults("edge");
    const withDefaults = defaults.size === 0 ? own : new Map([...defaults, ...own]);
    for (const tail of tails) {
      for (const head of heads) {
        const count = builder.edges.count;
        const edge = this.#edgeBetween(tail.vertex, head.vertex);
        // In a strict graph, the edge may be an earlier one that was written the other way round.
        const isReversed = builder.edges.sources[edge] !== tail.vertex;
        builder.setEdgeAttribute(edge, "tailport", (isReversed ? head : tail).port);
        builder.setEdgeAttribute(edge, "headport", (isReversed ? tail : head).port);
        this.#setEdge(edge, edge === count ? withDefaults : own);
      }
    }
  }

  #setEdge(edge: number, settings: Settings): void {
    if (settings.size === 0) return;
    const builder = this.#builder;
    const tail = String(builder.ids[builder.edges.sources[edge]]);
    const head = String(builder.ids[builder.edges.targets[edge]]);
    const operator = builder.directed ? "->" : "--";
    const names = { G: this.#name, T: tail, H: head, E: tail + operator + head };
    const set = (name: string, value: unknown) => builder.setEdgeAttribute(edge, name, value);
    for (const [name, value] of settings) setFromDot(set, name, value, names);
  }

  #edgeBetween(tail: number, head: number): number {
    const { edges, directed } = this.#builder;
    if (!this.#strictEdges) return edges.add(tail, head);
    const key = directed || tail < head ? `${tail} ${head}` : `${head} ${tail}`;
    if (!this.#strictEdges.has(key)) this.#strictEdges.set(key, edges.add(tail, head));
    return this.#strictEdges.get(key)!;
  }
}

function endsOf(operand: Operand): readonly End[] {
  return operand instanceof Subgraph
    ? Array.from(operand.members, (vertex) => ({ vertex }))
    : operand;
}
