/** GraphML, with the geometry, labels and fills of yEd and yFiles. Nested graphs become groups. */
import { InputError } from "../../base/errors.ts";
import { GraphBuilder } from "../../graph/builder.ts";
import { withCompoundNodes } from "../../graph/compound.ts";
import type { Graph } from "../../graph/graph.ts";
import { toNumber } from "../../graph/values.ts";
import { Declarations, type ReadContext } from "../reader.ts";
import { required, typedValue, walkXml, type XmlElement, type XmlHandler } from "../xml/read.ts";

interface Key {
  readonly name: string;
  readonly type: string | undefined;
  readonly domain: string;
  fallback?: unknown;
}

/** A graph, node or edge that is open. */
interface Owner {
  readonly element: XmlElement;
  readonly set: (name: string, value: unknown) => void;
  /** The innermost node that this is, or is within. */
  readonly vertex: number | undefined;
}

export function readGraphml(bytes: Uint8Array, context: ReadContext): Graph {
  const reader = new GraphmlReader(context);
  walkXml(bytes, "graphml", context, reader);
  return reader.finish();
}

class GraphmlReader implements XmlHandler {
  readonly #context: ReadContext;
  readonly #builder: GraphBuilder;
  readonly #vertices: Declarations;
  /** By domain and id, as some programs give one id to a key for nodes and a key for edges. */
  readonly #keys = new Map<string, Key>();
  readonly #keysWithDefaults: Key[] = [];
  readonly #owners: Owner[] = [];
  readonly #parents = new Map<number, number>();
  #lastKey: Key | undefined;
  /** The outermost `data` or `default` that is open. Elements in it belong to other vocabularies. */
  #data: XmlElement | undefined;
  readonly #setByData = new Set<string>();
  #graphs = 0;

  constructor(context: ReadContext) {
    this.#context = context;
    this.#builder = new GraphBuilder(context.weightField);
    this.#vertices = new Declarations(this.#builder);
  }

  open(element: XmlElement): void {
    const { name, attributes, parent } = element;
    if (name === "graph" && !parent?.parent) this.#graphs++;
    if (this.#graphs > 1 || this.#data) return;
    if (name === "data" || name === "default") this.#data = element;
    else if (name === "key") {
      const id = required(element, "id");
      const domain = attributes.for ?? "all";
      this.#lastKey = {
        name: attributes["attr.name"] ?? id,
        type: attributes["attr.type"],
        domain,
      };
      this.#keys.set(`${domain} ${id}`, this.#lastKey);
    } else if (name === "graph") this.#openGraph(element);
    else if (name === "node") this.#openNode(element);
    else if (name === "edge") this.#openEdge(element);
    else if (name === "hyperedge") throw new InputError("hyperedges cannot be laid out");
  }

  close(element: XmlElement): void {
    const owner = this.#owners.at(-1);
    const { name, text } = element;
    if (element === owner?.element) this.#owners.pop();
    else if (this.#data && element !== this.#data) {
      if (owner && this.#data.parent === owner.element) {
        readYFiles(element, (name, value) => this.#setOnce(owner, name, value));
      }
    } else if (name === "default" && this.#lastKey && this.#data) {
      this.#lastKey.fallback = typedValue(text, this.#lastKey.type);
      if (!element.hasChildren && text !== "") this.#keysWithDefaults.push(this.#lastKey);
    } else if (owner && element.parent === owner.element) {
      if (name === "desc") owner.set("description", text);
      if (name === "data" && !element.hasChildren) this.#readData(element, owner);
    }
    if (element !== this.#data) return;
    this.#data = undefined;
    this.#setByData.clear();
  }

  finish(): Graph {
    if (this.#graphs === 0) throw new InputError("there is no graph element");
    if (this.#graphs > 1) {
      this.#context.onNote(`only the first of the ${this.#graphs} graphs is read`);
    }
    this.#vertices.check();
    return withCompoundNodes(this.#builder.finishUntyped(), this.#parents);
  }

  #openGraph(element: XmlElement): void {
    if (this.#owners.length > 0) return this.#own(element, () => {});
    this.#builder.directed = element.attributes.edgedefault === "directed";
    this.#own(element, (name, value) => {
      if (value !== undefined) this.#builder.attributes.set(name, value);
    });
  }

  #openNode(element: XmlElement): void {
    const vertex = this.#vertices.declare(required(element, "id"));
    const parent = this.#owners.at(-1)?.vertex;
    if (parent !== undefined) this.#parents.set(vertex, parent);
    const { vertexAttributes } = this.#builder;
    this.#own(element, (name, value) => vertexAttributes.put(vertex, name, value), vertex);
  }

  #openEdge(element: XmlElement): void {
    const [source, target] = ["source", "target"]
      .map((end) => this.#vertices.refer(required(element, end), element.line));
    const edge = this.#builder.edges.add(source, target);
    const set = (name: string, value: unknown) => this.#builder.setEdgeAttribute(edge, name, value);
    const { id, directed } = element.attributes;
    const { edgedefault } = element.parent!.attributes;
    const isNested = this.#owners.length > 1 && edgedefault !== undefined;
    set("id", id);
    set("directed", directed ?? (isNested ? edgedefault === "directed" : undefined));
    this.#own(element, set);
  }

  #own(element: XmlElement, set: Owner["set"], vertex = this.#owners.at(-1)?.vertex): void {
    this.#owners.push({ element, set, vertex });
    for (const { name, domain, fallback } of this.#keysWithDefaults) {
      if (domain === element.name || domain === "all") set(name, fallback);
    }
  }

  /** yEd shows a node's first label as its own, and the first of a group's two looks. */
  #setOnce({ set }: Owner, name: string, value: unknown): void {
    if (value === undefined || this.#setByData.has(name)) return;
    this.#setByData.add(name);
    set(name, value);
  }

  #readData(element: XmlElement, { element: { name: domain }, set }: Owner): void {
    const id = required(element, "key");
    const key = this.#keys.get(`${domain} ${id}`) ?? this.#keys.get(`all ${id}`);
    set(key?.name ?? id, typedValue(element.text, key?.type));
  }
}

/** yEd and yFiles give a node's top left corner, where every other program gives its centre. */
function readYFiles({ name, attributes, text, parent }: XmlElement, set: Owner["set"]): void {
  if (name === "Geometry" || (name === "RectD" && parent?.name === "data")) {
    const [x, y, width, height] = ["x", "y", "width", "height"].map((key) =>
      toNumber(attributes[key] ?? attributes[key[0].toUpperCase() + key.slice(1)] ?? 0)
    );
    const geometry = { x: x + width / 2, y: y + height / 2, width, height };
    for (const [key, value] of Object.entries(geometry)) set(key, value);
  } else if (name === "Fill" || name === "LineStyle") set("color", attributes.color);
  else if (name === "Shape") set("shape", attributes.type);
  else if (/^(?:NodeLabel|EdgeLabel|Label\.Text)$/.test(name)) {
    set("label", text.trim() || undefined);
  }
}
