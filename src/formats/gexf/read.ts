/** GEXF 1.1 to 1.3, with its viz module. Of a value that changes over time, the last is kept. */
import { InputError } from "../../base/errors.ts";
import { hexColor } from "../../graph/attributes.ts";
import { GraphBuilder } from "../../graph/builder.ts";
import type { Graph } from "../../graph/graph.ts";
import { toNumber } from "../../graph/values.ts";
import { Declarations, type ReadContext } from "../reader.ts";
import { required, typedValue, walkXml, type XmlElement, type XmlHandler } from "../xml/read.ts";

interface Attribute {
  readonly name: string;
  readonly type: string | undefined;
}

/** A node or edge that is open. */
interface Owner {
  readonly element: XmlElement;
  readonly set: (name: string, value: unknown) => void;
  /** The names that its `attvalues` have set, which win over what viz says. */
  readonly stated: Set<string>;
}

/** The XML attributes of a node or an edge that are kept as they are. */
const PLAIN_ATTRIBUTES = ["label", "kind", "pid", "start", "end"];

export function readGexf(bytes: Uint8Array, context: ReadContext): Graph {
  const reader = new GexfReader(context);
  walkXml(bytes, "gexf", context, reader);
  return reader.finish();
}

class GexfReader implements XmlHandler {
  readonly #builder: GraphBuilder;
  readonly #vertices: Declarations;
  /** By class and id. */
  readonly #attributes = new Map<string, Attribute>();
  readonly #defaults: { owner: string; name: string; value: unknown }[] = [];
  readonly #owners: Owner[] = [];
  #hasGraph = false;

  constructor(context: ReadContext) {
    this.#builder = new GraphBuilder(context.weightField);
    this.#vertices = new Declarations(this.#builder);
  }

  open(element: XmlElement): void {
    const { name, attributes } = element;
    const owner = this.#owners.at(-1);
    if (name === "graph") {
      this.#hasGraph = true;
      this.#builder.directed = attributes.defaultedgetype === "directed";
      if (attributes.name) this.#builder.attributes.set("name", attributes.name);
    } else if (name === "attribute") {
      this.#attributes.set(attributeKey(element), {
        name: attributes.title ?? attributes.id!,
        type: attributes.type,
      });
    } else if (name === "node") {
      const vertex = this.#vertices.declare(required(element, "id"));
      this.#own(element, (name, value) => this.#builder.vertexAttributes.put(vertex, name, value));
    } else if (name === "edge") this.#openEdge(element);
    else if (name === "attvalue" && owner) this.#readValue(element, owner);
    else if (owner) {
      readViz(element, (name, value) => owner.stated.has(name) || owner.set(name, value));
    }
  }

  close(element: XmlElement): void {
    const { name, parent, text } = element;
    if (element === this.#owners.at(-1)?.element) this.#owners.pop();
    else if (parent?.name === "meta" && name !== "creator" && text.trim()) {
      this.#builder.attributes.set(name, text.trim());
    } else if (name === "default" && parent?.name === "attribute") {
      const { name, type } = this.#attributes.get(attributeKey(parent))!;
      this.#defaults.push({ owner: classOf(parent), name, value: typedValue(text, type) });
    }
  }

  finish(): Graph {
    if (!this.#hasGraph) throw new InputError("there is no graph element");
    this.#vertices.check();
    this.#builder.dropFlatDepth();
    return this.#builder.finishUntyped();
  }

  #openEdge(element: XmlElement): void {
    const { id, type, weight } = element.attributes;
    const edge = this.#builder.edges.add(
      this.#vertices.refer(required(element, "source"), element.line),
      this.#vertices.refer(required(element, "target"), element.line),
    );
    const set = (name: string, value: unknown) => this.#builder.setEdgeAttribute(edge, name, value);
    this.#own(element, set);
    if (type !== undefined) this.#builder.setDirection(edge, type === "directed");
    set("id", id);
    set("weight", typedValue(weight, "double"));
  }

  #own(element: XmlElement, set: Owner["set"]): void {
    this.#owners.push({ element, set, stated: new Set() });
    for (const { owner, name, value } of this.#defaults) {
      if (owner === element.name) set(name, value);
    }
    for (const name of PLAIN_ATTRIBUTES) set(name, element.attributes[name]);
  }

  #readValue(element: XmlElement, owner: Owner): void {
    const id = element.attributes.id ?? required(element, "for");
    const { name = id, type } = this.#attributes.get(`${owner.element.name} ${id}`) ?? {};
    owner.set(name, typedValue(required(element, "value"), type));
    owner.stated.add(name);
  }
}

function classOf(attribute: XmlElement): string {
  return attribute.parent!.attributes.class ?? "node";
}

function attributeKey(attribute: XmlElement): string {
  return `${classOf(attribute)} ${required(attribute, "id")}`;
}

function readViz({ name, attributes }: XmlElement, set: Owner["set"]): void {
  if (name === "position") {
    for (const axis of "xyz") set(axis, typedValue(attributes[axis], "double"));
  } else if (name === "size" || name === "thickness") {
    set(name, typedValue(attributes.value, "double"));
  } else if (name === "shape") set(name, attributes.value);
  else if (name === "color") {
    const { r, g, b, a = 1, hex } = attributes;
    const opacity = toNumber(a);
    set(name, hex ?? hexColor(opacity < 1 ? [r, g, b, 255 * opacity] : [r, g, b]));
  }
}
