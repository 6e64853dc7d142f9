import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parseGraph } from "../../mod.ts";
import { assertRefused, compress, readWithNotes } from "./support.ts";

const attributesOf = ({ vertexAttributes }) => Object.fromEntries(vertexAttributes);

describe("a table of vertices", () => {
  it("gives attributes by id, keeps its own vertices and counts what does not match", async () => {
    const nodes = "Id;Label;Team;Size;X;Y\n3;007;red;1,5;0;1\n9;Yew;blue;NA;2;3\n1;Oak;;4;4;5\n";
    const { graph, notes } = await readWithNotes("1 2\n2 3\n", { nodes });
    assertEquals(graph.ids, [1, 2, 3, 9]);
    assertEquals(attributesOf(graph), {
      label: ["Oak", undefined, "007", "Yew"],
      Team: [undefined, undefined, "red", "blue"],
      size: [4, undefined, 1.5, undefined],
      x: [4, undefined, 0, 2],
      y: [5, undefined, 1, 3],
    });
    assertStringIncludes(notes, 'has 1 in no edge, such as "9"');
    assertStringIncludes(notes, "no row for 1 of the graph's, such as 2");
  });

  it("is matched by the column that holds the graph's ids", async () => {
    const tables = [
      ",name,age\n0,b,2\n1,a,1\n",
      '"","id","name","age"\n"1",7,"b",2\n"2",8,"a",1\n',
      "age\tperson\n2\tb\n1\ta\n",
      '"age" "x"\n"b" 2 0\n"a" 1 0\n',
      await compress(",age\nb,2\na,1\n"),
    ];
    for (const nodes of tables) {
      const graph = await parseGraph("a b\n", { nodes });
      assertEquals([graph.ids, attributesOf(graph).age], [["a", "b"], [1, 2]]);
    }
  });

  it("is not matched by its row numbers where it has ids", async () => {
    const graph = await parseGraph("0 1\n", { nodes: ",id,age\n0,1,11\n1,0,10\n" });
    assertEquals(attributesOf(graph), { age: [10, 11] });
  });

  it("matches 1.0 to 1, and refuses a size that is no number", async () => {
    assertEquals((await parseGraph("1 2\n", { nodes: "id,age\n2.0,5\n1.0,4\n" })).ids, [1, 2]);
    await assertRefused("a b", undefined, 'the size "inf"', { nodes: "id,size\na,inf" });
  });

  it("needs no header", async () => {
    const graph = await parseGraph("1 2\n", { nodes: "1,Old oak\n2,Elm\n" });
    assertEquals(attributesOf(graph), { label: ["Old oak", "Elm"] });
    assertEquals((await parseGraph("a b\n", { nodes: "a\nb\nc\n" })).ids, ["a", "b", "c"]);
  });

  it("adds to what a graph file says", async () => {
    const graph = await parseGraph("graph { subgraph cluster { a [color=red] b [color=red] } }", {
      nodes: "id,color\nb,blue\nc,green\n",
    });
    assertEquals(attributesOf(graph).color, ["red", "blue", "green"]);
    assertEquals([...graph.groups.membership], [0, 0, -1]);
  });

  it("is refused where it repeats an id, or lists edges", async () => {
    await assertRefused("a b", 3, 'vertices, two rows have the id "a"', {
      nodes: "id,x\na,1\na,2",
    });
    await assertRefused("a b", 1, "a table of edges", { nodes: "source,target\na,b\n" });
  });
});
