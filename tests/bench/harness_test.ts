import {
  assert,
  assertEquals,
  assertGreater,
  assertLess,
  assertMatch,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { RunError, timeCommand, timeInTurns } from "../../bench/process.ts";
import { report } from "../../bench/report.ts";
import { largestComponent } from "../../bench/subjects.ts";
import { buildAdjacency } from "../../src/graph/adjacency.ts";
import { createGraph } from "../../src/graph/create.ts";
import { ROOT } from "../../tools/packaging.ts";
import { Folder, onLinux } from "../cli/harness.ts";

const evaluate = (code) => [Deno.execPath(), "eval", "--no-config", code];
const ONCE = { cap: 60, repeats: 1 };

describe("timing a process", () => {
  it("ends it at the cap", async () => {
    const endless = evaluate("setInterval(() => {}, 100)");
    const error = await assertRejects(() => timeCommand(endless, { ...ONCE, cap: 0.5 }), RunError);
    assert(error.isOverCap);
  });

  it("reports a failure instead of its time", async () => {
    await assertRejects(() => timeCommand(evaluate("throw 'oops'"), ONCE), RunError, "oops");
    await assertRejects(() => timeCommand(["no-such-program"], ONCE), RunError);
  });

  it("runs commands in turns, and goes on without one that fails", async () => {
    using folder = new Folder();
    const note = (letter) =>
      evaluate(
        `Deno.writeTextFileSync(${
          JSON.stringify(join(folder.path, "log"))
        }, "${letter}", { append: true })`,
      );
    const outcomes = await timeInTurns([note("a"), ["no-such-program"], note("b")], {
      cap: 60,
      repeats: 2,
    });
    assertEquals(folder.read("log"), "abab");
    assertEquals(outcomes.map((outcome) => outcome instanceof RunError), [false, true, false]);
  });

  onLinux("finds its peak memory, where /usr/bin/time exists", async () => {
    const { megabytes } = await timeCommand(evaluate("new Uint8Array(400e6).fill(1)"), ONCE);
    if (megabytes === undefined) return void await assertRejects(() => Deno.stat("/usr/bin/time"));
    assertGreater(megabytes, 400);
    assertLess(megabytes, 600);
  });
});

describe("the benchmark", () => {
  it("takes the largest component, in the file's order", () => {
    const graph = createGraph({ sources: [0, 5, 4, 2], targets: [3, 1, 5, 2] });
    assertEquals(largestComponent(buildAdjacency(graph)), {
      vertexCount: 3,
      sources: Uint32Array.of(0, 1),
      targets: Uint32Array.of(2, 2),
    });
  });

  it("takes the geometric mean over the graphs that both programs finished", () => {
    const trial = (graph, program, seconds, energy) => ({ graph, program, seconds, energy });
    const text = report([
      ...[trial("a", "ours", 1, -5), trial("a", "peer", 2, -4)],
      ...[trial("b", "ours", 1, -5), trial("b", "peer", 32, -6)],
      ...[trial("c", "ours", 1, -5), { graph: "c", program: "peer", failure: "over 60 s" }],
    ], ["ours"]);
    assertStringIncludes(text, "| ours against peer | 2 | 8.00× | 2.00× | 1 | 16.67% |");
    assertStringIncludes(text, "| 1.000 | over 60 s |");
  });

  it("runs a peer, says how to install a missing one, and draws its plot", async () => {
    using folder = new Folder();
    const words = [
      "square.mtx",
      "--peers",
      "d3-force,igraph-fr,ogdf",
      "--repeats",
      "1",
      "--out",
      "out",
    ];
    const { status, stdout, stderr } = await folder.run(
      [Deno.execPath(), "run", "-A", join(ROOT, "bench", "main.ts"), ...words],
      { env: { PYTHON: "no-such-python", OGDF_FMME: "no-such-build" } },
    );
    assertEquals(status, 0, stderr);
    assertMatch(stderr, /Skipping igraph-fr.*install python3-igraph/);
    assertMatch(stderr, /Skipping ogdf.*OGDF_FMME/);
    // A square's energy at its best scale is ½ − ¼ log(9/128). A peer may twist it.
    assertMatch(stdout, /\| square \| 4 \| 4 \| 1\.2 \| 1\.\d \|/);
    assertMatch(folder.read("out/time.svg"), /<svg[^]*d3-force/);
  });
});
