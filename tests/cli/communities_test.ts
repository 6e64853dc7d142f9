import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Folder } from "./harness.ts";

/** A triangle and a clique of four, with a heavy edge between them. */
const EDGES = "a b 1\nb c 1\nc a 1\nc d 50\nd e 1\nd f 1\nd g 1\ne f 1\ne g 1\nf g 1\n";

async function lastColumn(flags) {
  using folder = new Folder({ "g.edges": EDGES });
  const { stdout } = await folder.untwist(`g.edges -Tcsv ${flags}`);
  return stdout.trim().split("\n").map((line) => line.split(",").at(-1)).join(" ");
}

describe("--communities", () => {
  it("adds a last column to CSV, numbered by size, and follows --weights", async () => {
    assertEquals(await lastColumn("--communities --weights none"), "community 1 1 1 0 0 0 0");
    assertEquals(await lastColumn("--communities"), "community 1 1 2 2 0 0 0");
  });

  it("replaces the file's attribute", async () => {
    using folder = new Folder({
      "g.dot": "graph { node [community=old]; a -- b -- c -- a; x -- y }",
    });
    const { nodes } = JSON.parse((await folder.untwist("g.dot --communities")).stdout);
    assertEquals(nodes.map(({ community }) => community), [0, 0, 0, 1, 1]);
  });
});
