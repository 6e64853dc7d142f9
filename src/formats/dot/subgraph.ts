/** The graph and its subgraphs while they are read, and the clusters among them. */
import { createGroups, type Group, type Groups, NO_GROUP } from "../../graph/groups.ts";
import { toBoolean } from "../../graph/values.ts";
import { setFromDot } from "./attributes.ts";
import type { DotId } from "./tokens.ts";

export type Settings = ReadonlyMap<string, DotId>;

export const NO_SETTINGS: Settings = new Map();

/** What a cluster takes over from the graphs around it, as they stand when it is first opened. */
const INHERITED =
  /^(?:label(?:loc|just)?|(?:bg|fill|font|pen)?color|colorscheme|font(?:name|size)|style|penwidth|peripheries|margin)$/;

export class Subgraph {
  readonly depth: number;
  /** With those of the subgraphs within it. The graph itself keeps no list. */
  readonly members = new Set<number>();
  readonly attributes: Map<string, DotId>;
  readonly #parent: Subgraph | undefined;
  readonly #children: Subgraph[] = [];
  readonly #named = new Map<string, Subgraph>();
  readonly #ownDefaults = { node: new Map<string, DotId>(), edge: new Map<string, DotId>() };
  #defaults: { node?: Settings; edge?: Settings } = {};

  constructor(readonly name = "", parent?: Subgraph) {
    this.#parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
    this.attributes = new Map([...parent?.attributes ?? []].filter(([key]) => INHERITED.test(key)));
  }

  has(name: string): boolean {
    return this.#named.has(name);
  }

  /** The subgraph of this name within this one, which may have been open before, or a new one. */
  open(name?: string): Subgraph {
    let child = name === undefined ? undefined : this.#named.get(name);
    if (!child) this.#children.push(child = new Subgraph(name, this));
    if (name !== undefined) this.#named.set(name, child);
    child.#defaults = {};
    return child;
  }

  add(vertex: number): void {
    if (!this.#parent || this.members.has(vertex)) return;
    this.members.add(vertex);
    this.#parent.add(vertex);
  }

  /** Its own defaults, over those that the graphs around it have now. */
  defaults(kind: "node" | "edge"): Settings {
    const own = this.#ownDefaults[kind];
    const outer = this.#parent?.defaults(kind) ?? NO_SETTINGS;
    if (own.size === 0) return outer;
    return outer.size === 0 ? own : this.#defaults[kind] ??= new Map([...outer, ...own]);
  }

  setDefaults(kind: "node" | "edge", settings: Settings): void {
    for (const [name, value] of settings) this.#ownDefaults[kind].set(name, value);
    this.#defaults[kind] = undefined;
  }

  /** The attributes under our names. */
  plainAttributes(): Map<string, unknown> {
    const plain = new Map<string, unknown>();
    for (const [name, value] of this.attributes) {
      setFromDot((name, value) => plain.set(name, value), name, value, { G: this.name });
    }
    return plain;
  }

  /** A vertex that two clusters side by side both name stays in the first, as in dot. */
  clusters(vertexCount: number): Groups | undefined {
    const listed: Group[] = [];
    const membership = new Int32Array(vertexCount).fill(NO_GROUP);
    const visit = (subgraph: Subgraph, parent: number) => {
      let group = parent;
      if (subgraph.#isCluster()) {
        const name = subgraph.name || "cluster";
        group = listed.push({ name, parent, attributes: subgraph.plainAttributes() }) - 1;
        for (const vertex of subgraph.members) {
          if (membership[vertex] === parent) membership[vertex] = group;
        }
      }
      for (const child of subgraph.#children) visit(child, group);
    };
    for (const child of this.#children) visit(child, NO_GROUP);
    return createGroups(listed, membership);
  }

  #isCluster(): boolean {
    return /^cluster/i.test(this.name) || toBoolean(this.attributes.get("cluster")?.text) === true;
  }
}
