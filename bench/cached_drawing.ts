/** A peer's drawing of a graph, kept outside the project so that it is made only once. */
import { createHash } from "node:crypto";
import { tmpdir } from "node:os";
import { join } from "@std/path";
import type { EdgeArrays } from "../examples/generators.ts";
import { writeGraphFile } from "../examples/graph_files.ts";
import type { Placement } from "../mod.ts";
import type { Contender } from "./contenders.ts";
import { timeCommand } from "./process.ts";

const CACHE = join(tmpdir(), "untwist-peer-drawings");
const MAX_SECONDS = 1800;

export async function cachedDrawing(peer: Contender, graph: EdgeArrays): Promise<Placement> {
  const hash = createHash("sha256").update(`${graph.vertexCount} ${peer.command("", "")}`)
    .update(graph.sources).update(graph.targets).digest("hex");
  const path = join(CACHE, `${peer.name}-${hash.slice(0, 16)}.txt`);
  if (!await Deno.stat(path).catch(() => undefined)) await draw(peer, graph, path);
  const positions = peer.readPositions(await Deno.readTextFile(path), graph.vertexCount);
  return { positions, dimensions: peer.dimensions };
}

/** The drawing takes its name only when it is whole. */
async function draw(peer: Contender, graph: EdgeArrays, path: string): Promise<void> {
  await Deno.mkdir(CACHE, { recursive: true });
  const folder = await Deno.makeTempDir({ dir: CACHE });
  try {
    const input = join(folder, `graph.${peer.reads}`);
    const output = join(folder, "positions.txt");
    writeGraphFile(input, peer.reads, graph);
    await timeCommand(peer.command(input, output), { cap: MAX_SECONDS, repeats: 1 });
    await Deno.rename(output, path);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
