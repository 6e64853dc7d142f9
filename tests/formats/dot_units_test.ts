import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parseGraph } from "../../mod.ts";

const CASES = [
  ["typed pins are inches", 'a [pos="0,0!"]; b [pos="4,0!"]; c', 288, /as inches/],
  ["also when every node has one", 'a [pos="0,0!"]; b [pos="4,0!"]', 288, /as inches/],
  ["also by the attribute pin", 'node [pin=true]; a [pos="0,0"]; b [pos="4,0"]', 288, /as inches/],
  ["pins that are far apart are points", 'a [pos="0,0!"]; b [pos="400,0!"]', 400, /as points/],
  ["inputscale gives the units in an inch", 'inputscale=2; a; b [pos="400,0!"]', 14400],
  ["an inputscale of 0 means points", 'inputscale=0; a; b [pos="4,0!"]', 4],
  ["Graphviz writes points", 'bb="0,0,9,9"; inputscale=2; a [pos="1,1"]; b [pos="4,0!"]', 4],
  ["0.1.0 wrote points", 'a [pos="0.1,0.2"]; b [pos="0.5,0"]', 0.5],
  ["also with its pins", 'a [pos="0.1,0.2"]; b [pos="4,0!", fixed="true"]', 4],
  ["however they were marked", 'a [pos="0.1,0.2"]; b [pos="4,0!", pin="true"]', 4],
];

describe("positions in DOT:", () => {
  for (const [name, body, x, note] of CASES) {
    it(name, async () => {
      const notes = [];
      const graph = await parseGraph(`graph { ${body} }`, { onNote: (text) => notes.push(text) });
      assertEquals(graph.vertexAttributes.get("x")[1], x);
      assertMatch(notes.join(), note ?? /^$/);
    });
  }
});
