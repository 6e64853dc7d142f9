import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError, LimitError } from "../../src/base/errors.ts";
import { createGraph, createGraphInSteps } from "../../src/graph/create.ts";
import { edgesOf } from "../formats/support.ts";

const refuse = (input, cause, options?) =>
  assertThrows(() => createGraph(input, options), InputError, cause);

describe("createGraph", () => {
  it("pauses within a long list, which may change meanwhile", () => {
    const edges = Array.from({ length: 10_000 }, (_, at) => [at, at + 1]);
    const steps = createGraphInSteps(edges);
    let step = steps.next();
    assertEquals(step.done, false);
    edges.length = 0;
    while (!step.done) step = steps.next();
    assertEquals(edgesOf(step.value).at(-1), [9999, 10_000]);
  });

  it("takes tuples, bare or with nodes that come first", () => {
    assertEquals(edgesOf(createGraph([["a", "b"], ["b", "c", 2.5]])), [["a", "b", 1], [
      "b",
      "c",
      2.5,
    ]]);
    const graph = createGraph({ nodes: ["z", "b"], edges: [["a", "b"]] });
    assertEquals([graph.ids, graph.weights], [["z", "b", "a"], undefined]);
  });

  it("takes ids that are the same as text for one vertex", () => {
    assertEquals(createGraph([[1, "1"], ["01", 1.5], ["1.5", "__proto__"]]).ids, [
      1,
      "01",
      1.5,
      "__proto__",
    ]);
  });

  it("takes a link's ends as ids, nodes or indices", () => {
    const nodes = [{ id: "a" }, { id: "b" }];
    for (const [source, target] of [["b", "a"], [nodes[1], nodes[0]], [{ id: "b" }, "a"], [1, 0]]) {
      assertEquals(edgesOf(createGraph({ nodes, links: [{ source, target }] })), [["b", "a"]]);
    }
  });

  it("prefers ids to indices, and knows nodes without ids by index or by name", () => {
    const links = [{ source: 0, target: 1 }];
    assertEquals([...createGraph({ nodes: [{ id: 1 }, { id: 0 }], links }).sources], [1]);
    const nodes = [{ name: "p" }, { name: "q" }];
    assertEquals(createGraph({ nodes, links }).ids, [0, 1]);
    assertEquals(createGraph({ nodes, links: [{ source: "p", target: "q" }] }).ids, ["p", "q"]);
  });

  it("takes the weight from weight, else value, or from the field that is named", () => {
    const weightOf = (fields, options?) =>
      createGraph({ edges: [{ source: 0, target: 1, ...fields }] }, options).weights?.[0];
    assertEquals(weightOf({ value: 2, weight: 3 }), 3);
    assertEquals(weightOf({ value: "2" }), 2);
    assertEquals(weightOf({ value: "friend" }), undefined);
    assertEquals(weightOf({ weight: 3, calls: 4 }, { weightField: "calls" }), 4);
    refuse([{ source: 0, target: 1, calls: 4 }], '"calls"', { weightField: "cals" });
  });

  it("keeps other properties as columns, and leaves its input alone", () => {
    const input = {
      nodes: [{ id: "a" }, { id: "b", group: 2 }],
      links: [{ source: "a", target: "b", kind: "x" }],
    };
    const before = structuredClone(input);
    const graph = createGraph(input);
    assertEquals([[...graph.vertexAttributes], [...graph.edgeAttributes]], [[["group", [
      undefined,
      2,
    ]]], [["kind", ["x"]]]]);
    assertEquals(input, before);
  });

  it("takes typed arrays, with or without a count", () => {
    const arrays = {
      sources: Int32Array.of(0, 2),
      targets: [1, 1],
      weights: Float32Array.of(0.5, 2),
    };
    assertEquals(edgesOf(createGraph(arrays)), [[0, 1, 0.5], [2, 1, 2]]);
    assertEquals(createGraph({ ...arrays, vertexCount: 4 }).ids, [0, 1, 2, 3]);
  });

  it("returns a graph as it is, after checking it", () => {
    const graph = { ...createGraph([["a", "b"]]) };
    assert(createGraph(graph) === graph);
    refuse({ ...graph, targets: Uint32Array.of(2) }, "targets[0] is 2");
    refuse({ ...graph, ids: [1, "1"] }, "two vertices");
    refuse({ ...graph, vertexAttributes: new Map([["x", [1]]]) }, "2 entries");
  });

  it("names what is wrong with bad input", () => {
    refuse(null, "expected a graph");
    refuse({ nodes: [] }, "edges or links");
    refuse([["a", "b"], ["a"]], "edge at index 1");
    refuse([["a", undefined]], "an id must be");
    refuse([["a", "b", NaN]], "not a finite number");
    refuse({ nodes: ["a", "a"], edges: [] }, "node at index 1");
    refuse(
      { nodes: [{ id: 1 }, { id: 2 }], links: [{ source: 1, target: 0 }] },
      "no node has the id 0",
    );
    refuse({ sources: [0, -1], targets: [1, 1] }, "sources[1] is -1");
    refuse({ sources: [0], targets: [] }, "0 targets");
    assertThrows(() => createGraph({ sources: [0], targets: [4e9] }), LimitError, "limit");
  });
});
