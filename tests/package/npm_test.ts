import { assert, assertEquals, assertMatch } from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import config from "../../deno.json" with { type: "json" };
import { grid } from "../../examples/generators.ts";
import { writeGraphFile } from "../../examples/graph_files.ts";
import { layoutSync, parseGraph } from "../../mod.ts";
import manifest from "../../package.json" with { type: "json" };
import { installBun } from "../../tools/bun.ts";
import { ROOT } from "../../tools/packaging.ts";
import { Folder, MESH, onUnix, untwistCommand } from "../cli/harness.ts";
import { createProject, packTarball, recipe, WITHOUT_DENO } from "./project.ts";
import { assertHandlesEveryFormat, SQUARES } from "./samples.ts";

const TYPED_PACKAGES = [
  "typescript@5.9.3",
  "cytoscape@3.35.1",
  "graphology@0.26.0",
  "graphology-types@0.24.8",
  "@types/d3-force@3.0.10",
];

const PROGRAM = `
import { readFileSync } from "node:fs";
import { formatLayout, layout, measure, parseGraph } from "@untwist/layout";
import * as worker from "@untwist/layout/worker";

for (const [from, text] of Object.entries(${JSON.stringify(SQUARES)})) {
  if ((await parseGraph(text, { from })).ids.length !== 4) throw new Error(from);
}
const graph = await parseGraph(readFileSync(${JSON.stringify(MESH)}));
const drawing = await layout(graph, { threads: 2 });
for (const format of ["json", "svg", "png", "html", "dot", "graphml", "gexf", "gml"]) {
  await formatLayout(graph, drawing, { format });
}
// From here on, only another thread can lay out.
WebAssembly.Instance = undefined;
const { positions } = await worker.layout(graph, { threads: 2 });
if (positions.join() !== drawing.positions.join()) throw new Error("the worker's differ");
console.log(JSON.stringify([measure(graph, drawing).crossings, ...positions]));`;

const TYPED_PROGRAM = `
import { type Drawing, formatLayout, layout, layoutSync, OptionError } from "@untwist/layout";
import untwist, { type CytoscapeOptions } from "@untwist/layout/cytoscape";
import * as d3 from "@untwist/layout/d3";
import * as graphology from "@untwist/layout/graphology";
import * as worker from "@untwist/layout/worker";
import cytoscape from "cytoscape";
import type { SimulationLinkDatum, SimulationNodeDatum } from "d3-force";
import { MultiGraph } from "graphology";

const drawing: Drawing = layoutSync({ edges: [["a", "b"]] }, { effort: "best" });
export const result: [Float64Array, string] = [drawing.positions, new OptionError("a", "b").option];
// @ts-expect-error: the types are real, and not any.
layoutSync({ edges: [] }, { effort: "huge" });

await worker.layout({ nodes: [{ id: 1, club: "x" }], links: [{ source: 1, target: 1, since: 2020 }] });
new Blob([await formatLayout([["a", "b"]], drawing, { format: "png" })]);

const graph = new MultiGraph<{ x: number; y: number; label: string }>();
await graphology.assign(graph, { seed: 2 });
await layout(graph.export());

interface Person extends SimulationNodeDatum { name: string }
export const place = (nodes: Person[], links: SimulationLinkDatum<Person>[]) => d3.assign(nodes, links);

cytoscape.use(untwist);
const cy = cytoscape();
const options: CytoscapeOptions = { name: "untwist", edgeLength: 90, fit: false, animate: true };
cy.layout(options).run();
cy.layout({ name: "untwist" }).run();
await layout(cy.json());`;

/** Node loads this into every thread. A worker leaves a file once it has run a kernel on a range. */
const WATCH_WORKERS = `
if (!require("node:worker_threads").isMainThread) {
  const { Instance } = WebAssembly;
  const watch = (value) => typeof value !== "function" ? value : (...parameters) => {
    if (parameters.length > 1) require("node:fs").writeFileSync("worked", "");
    return value(...parameters);
  };
  WebAssembly.Instance = function (module, imports) {
    const entries = Object.entries(new Instance(module, imports).exports);
    return { exports: Object.fromEntries(entries.map(([name, value]) => [name, watch(value)])) };
  };
}`;

async function assertDrawsOnTwoThreads(project) {
  project.write("watch.cjs", WATCH_WORKERS);
  writeGraphFile(join(project.path, "grid.mtx"), "mtx", grid(250));
  const env = { ...WITHOUT_DENO, NODE_OPTIONS: "--require ./watch.cjs" };
  const command = [
    "npx",
    "--no-install",
    "untwist",
    "grid.mtx",
    "--threads",
    "2",
    "-o",
    "node.png",
  ];
  await project.output(command, { env });
  assert(project.list().includes("worked"), "no worker ran a kernel");
  await project.output(untwistCommand("grid.mtx --threads 1 -o deno.png"));
  await project.output(["cmp", "node.png", "deno.png"]);
}

describe("package.json", () => {
  it("agrees with deno.json", () => {
    for (const field of ["name", "version", "description", "license"]) {
      assertEquals(manifest[field], config[field]);
    }
    assertEquals(Object.keys(manifest.exports), [...Object.keys(config.exports), "./package.json"]);
  });
});

describe("the npm tarball", () => {
  onUnix("is a module for Node, Deno and Bun", async () => {
    using project = await createProject([await packTarball()], { "program.js": PROGRAM });
    const { positions } = layoutSync(await parseGraph(await Deno.readFile(MESH)));
    const expected = JSON.stringify([0, ...positions]) + "\n";
    for (const runtime of [["node"], [Deno.execPath(), "run", "-R"], [await installBun()]]) {
      assert(await project.output([...runtime, "program.js"]) === expected, runtime[0]);
    }
  });

  onUnix("has types that suit strict TypeScript and the libraries' own", async () => {
    using project = await createProject([await packTarball(), ...TYPED_PACKAGES], {
      "typed.ts": TYPED_PROGRAM,
    });
    const tsc = [project.bin("tsc"), "--strict", "--noEmit", "--target", "es2023", "typed.ts"];
    for (const module of ["nodenext", "preserve"]) {
      assertEquals(await project.output([...tsc, "--module", module]), "");
    }
  });

  onUnix("is a command that needs no Deno", async () => {
    using project = await createProject([await packTarball()]);
    const untwist = [project.bin("untwist")];
    assertMatch(await project.output([...untwist, "-V"], { env: WITHOUT_DENO }), /^untwist \d/);
    await assertHandlesEveryFormat(project, untwist, WITHOUT_DENO);
    await assertDrawsOnTwoThreads(project);

    const check = "import math; print(len(pos), round(math.dist(pos[4, 4], pos[4, 5])))";
    const env = { PATH: `${project.bin("")}:${WITHOUT_DENO.PATH}` };
    const python = ["/usr/bin/python3", "-c", recipe("Python") + check];
    assertEquals(await project.output(python, { env }), "100 1\n");
  });
});

describe("the package from a git URL", () => {
  onUnix("builds itself with only Node on the machine", async () => {
    using project = await createProject([`git+${toFileUrl(ROOT).href}`]);
    assertEquals(project.list("node_modules"), [".bin", ".package-lock.json", "@untwist"]);
    await assertDrawsOnTwoThreads(project);
    project.write("program.js", PROGRAM);
    assertMatch(await project.output(["node", "program.js"]), /^\[0,/);
  });

  onUnix("installs as a global command", async () => {
    using prefix = new Folder();
    using project = await createProject([
      "-g",
      "--prefix",
      prefix.path,
      `git+${toFileUrl(ROOT).href}`,
    ]);
    const command = [join(prefix.path, "bin", "untwist"), "square.mtx", "-Tcsv"];
    assertMatch(await project.output(command, { env: WITHOUT_DENO }), /^id,x,y/);
  });
});
