import { assert, assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { layoutSync, parseGraph } from "../../mod.ts";
import { deno } from "../../tools/packaging.ts";
import { Folder, MESH, onUnix } from "../cli/harness.ts";
import { assertHandlesEveryFormat, SQUARES } from "./samples.ts";

const TYPESCRIPT = "typescript@5.9.3";

const PROGRAM = `
import { readFileSync } from "node:fs";
import { formatLayout, layout, measure, parseGraph } from "@untwist/layout";

for (const [from, text] of Object.entries(${JSON.stringify(SQUARES)})) {
  if ((await parseGraph(text, { from })).ids.length !== 4) throw new Error(from);
}
const graph = await parseGraph(readFileSync(${JSON.stringify(MESH)}));
const drawing = await layout(graph, { threads: 2 });
for (const format of ["json", "svg", "png", "html", "dot", "graphml", "gexf", "gml"]) {
  await formatLayout(graph, drawing, { format });
}
console.log(JSON.stringify([measure(graph, drawing).crossings, ...drawing.positions]));`;

const TYPED_PROGRAM = `
import { type Drawing, layoutSync, OptionError } from "@untwist/layout";

const drawing: Drawing = layoutSync({ edges: [["a", "b"]] }, { effort: "best" });
export const result: [Float64Array, string] = [drawing.positions, new OptionError("a", "b").option];
// @ts-expect-error: the types are real, and not any.
layoutSync({ edges: [] }, { effort: "huge" });`;

describe("the npm tarball, installed in an empty folder", () => {
  onUnix("works from Node, Deno and TypeScript, and as a command", async () => {
    using folder = new Folder({
      "package.json": '{ "type": "module" }',
      "program.js": PROGRAM,
      "typed.ts": TYPED_PROGRAM,
    });
    const tarball = (await deno(["task", "--quiet", "pack"])).trim();
    await folder.output(["npm", "install", "--no-audit", "--no-fund", tarball, TYPESCRIPT]);
    const bin = (name) => join(folder.path, "node_modules", ".bin", name);

    const { positions } = layoutSync(await parseGraph(await Deno.readFile(MESH)));
    const expected = JSON.stringify([0, ...positions]) + "\n";
    assert(await folder.output([Deno.execPath(), "run", "-R", "program.js"]) === expected, "Deno");
    assert(await folder.output(["node", "program.js"]) === expected, "Node");

    const strictly = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2023"];
    assertEquals(await folder.output([bin("tsc"), ...strictly, "typed.ts"]), "");

    assertMatch(await folder.output([bin("untwist"), "--version"]), /^untwist \d/);
    await assertHandlesEveryFormat(folder, [bin("untwist")]);
  });
});
