/** Graphviz's DOT language. Subgraphs are flattened, and defaults are set on what they cover. */
import { GraphBuilder } from "../../graph/builder.ts";
import type { Graph } from "../../graph/graph.ts";
import { checkEdgeCount } from "../../graph/limits.ts";
import { setFromDot, setNodeFromDot, SOURCE_PREFIX } from "./attributes.ts";
import { type DotId, DotTokens, KEYWORD } from "./tokens.ts";
import { checkNesting } from "../limits.ts";
import { type ReadContext, withLines } from "../reader.ts";
import { decodeText } from "../bytes/text.ts";

type Settings = ReadonlyMap<string, DotId>;

/** The graph or a subgraph. */
interface Scope {
  readonly depth: number;
  node: Settings;
  edge: Settings;
  readonly members: Set<number>;
  /** Those directly within it, by name. One can be opened again. */
  readonly subgraphs: Map<string, Scope>;
  readonly cluster?: string;
}

/** What stands at one side of an edge operator. */
type Operand = readonly { vertex: number; port?: string }[];

const NO_SETTINGS: Settings = new Map();

export function readDot(bytes: Uint8Array, context: ReadContext): Graph {
  const reader = new DotReader(new DotTokens(decodeText(bytes, context.onNote)), context);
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
    this.#readBlock({
      depth: 0,
      node: NO_SETTINGS,
      edge: NO_SETTINGS,
      members: new Set(),
      subgraphs: new Map(),
    });

    tokens.accept(";");
    if (tokens.next) {
      if (!keywordOf(tokens.id())?.match(/^(?:strict|graph|digraph)/)) {
        tokens.fail('text follows the graph\'s last "}"');
      }
      this.#context.onNote("only the first graph in the file is read");
    }
    this.statementLine = undefined;
    builder.findNumbers();
    return builder.finishUntyped();
  }

  #readBlock(scope: Scope): void {
    const tokens = this.#tokens;
    checkNesting(scope.depth, tokens.line);
    tokens.expect("{");
    while (!tokens.accept("}")) {
      this.statementLine = tokens.line;
      if (!tokens.accept(";")) this.#readStatement(scope);
    }
  }

  #readStatement(scope: Scope): void {
    const tokens = this.#tokens;
    const first = tokens.id();
    const keyword = keywordOf(first);
    if (keyword === "node" || keyword === "edge" || keyword === "graph") {
      if (tokens.next !== "[") tokens.expected(`"[" after ${keyword}`);
      const settings = this.#readSettings();
      if (keyword === "graph") this.#setGraph(scope, settings);
      else scope[keyword] = new Map([...scope[keyword], ...settings]);
    } else if (first && !keyword && tokens.accept("=")) {
      this.#setGraph(scope, new Map([[first.text, tokens.id() ?? tokens.expected("a value")]]));
    } else {
      const isSubgraph = !first || keyword !== undefined;
      const operands = [this.#readOperand(scope, first, 'a statement or "}"')];
      while (this.#acceptEdgeOperator()) {
        operands.push(this.#readOperand(scope, tokens.id(), "a node"));
      }
      const settings = this.#readSettings();
      for (let at = 1; at < operands.length; at++) {
        this.#connect(operands[at - 1], operands[at], scope, settings);
      }
      if (operands.length > 1 || isSubgraph) return;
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
  #readOperand(scope: Scope, first: DotId | undefined, expected: string): Operand {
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

  #readSubgraph(parent: Scope, name?: string): Operand {
    const earlier = name === undefined ? undefined : parent.subgraphs.get(name);
    const scope: Scope = {
      depth: parent.depth + 1,
      node: earlier ? new Map([...parent.node, ...earlier.node]) : parent.node,
      edge: earlier ? new Map([...parent.edge, ...earlier.edge]) : parent.edge,
      members: earlier?.members ?? new Set(),
      subgraphs: earlier?.subgraphs ?? new Map(),
      cluster: name?.startsWith("cluster") ? name : parent.cluster,
    };
    if (name !== undefined) parent.subgraphs.set(name, scope);
    if (!earlier || this.#tokens.next === "{") this.#readBlock(scope);
    if (parent.depth > 0) scope.members.forEach((vertex) => parent.members.add(vertex));
    return Array.from(scope.members, (vertex) => ({ vertex }));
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
  #mention(id: string, scope: Scope): number {
    const count = this.#builder.ids.length;
    const vertex = this.#builder.vertex(id);
    if (vertex === count) this.#setNode(vertex, scope.node);
    if (scope.depth > 0) scope.members.add(vertex);
    this.#builder.vertexAttributes.put(vertex, "cluster", scope.cluster);
    return vertex;
  }

  #setNode(vertex: number, settings: Settings): void {
    const columns = this.#builder.vertexAttributes;
    for (const [name, value] of settings) {
      // A new label replaces the spelling that was kept for an earlier one.
      columns.get(SOURCE_PREFIX + name)?.fill(undefined, vertex, vertex + 1);
      const set = (name: string, value: unknown) => columns.put(vertex, name, value);
      setNodeFromDot(set, name, value, String(this.#builder.ids[vertex]));
    }
  }

  #setGraph({ depth }: Scope, settings: Settings): void {
    const { attributes } = this.#builder;
    for (const [name, value] of depth === 0 ? settings : NO_SETTINGS) {
      attributes.delete(SOURCE_PREFIX + name);
      setFromDot((name, value) => attributes.set(name, value), name, value, this.#name);
    }
  }

  #connect(tails: Operand, heads: Operand, scope: Scope, own: Settings): void {
    const builder = this.#builder;
    checkEdgeCount(builder.edges.count + tails.length * heads.length);
    const withDefaults = scope.edge.size === 0 ? own : new Map([...scope.edge, ...own]);
    for (const tail of tails) {
      for (const head of heads) {
        const count = builder.edges.count;
        const edge = this.#edgeBetween(tail.vertex, head.vertex);
        const set = (name: string, value: unknown) => builder.setEdgeAttribute(edge, name, value);
        if (tail.port) set("tailport", tail.port);
        if (head.port) set("headport", head.port);
        for (const [name, value] of edge === count ? withDefaults : own) {
          setFromDot(set, name, value, `${builder.ids[tail.vertex]}–${builder.ids[head.vertex]}`);
        }
      }
    }
  }

  #edgeBetween(tail: number, head: number): number {
    const { edges, directed } = this.#builder;
    if (!this.#strictEdges) return edges.add(tail, head);
    const key = directed || tail < head ? `${tail} ${head}` : `${head} ${tail}`;
    if (!this.#strictEdges.has(key)) this.#strictEdges.set(key, edges.add(tail, head));
    return this.#strictEdges.get(key)!;
  }
}
