/** These tests reach the project only through mod.ts and cli.ts, so they run on d756f05 as they are. */
import { assert, assertEquals } from "@std/assert";
import { fromFileUrl, join } from "@std/path";

const CLI = fromFileUrl(new URL("../../../cli.ts", import.meta.url));

/** Vertices are numbered row by row from 0. */
export function grid(rows, columns = rows) {
  const edges = [];
  for (let vertex = 0; vertex < rows * columns; vertex++) {
    if ((vertex + 1) % columns > 0) edges.push([vertex, vertex + 1]);
    if (vertex + columns < rows * columns) edges.push([vertex, vertex + columns]);
  }
  return edges;
}

/** A drawing's points, by the text of their ids. */
export function pointsOf({ ids, positions, dimensions }) {
  return new Map(
    ids.map((id, i) => [`${id}`, [...positions.subarray(i * dimensions, (i + 1) * dimensions)]]),
  );
}

/** The points in CSV output whose ids hold no comma. */
export function pointsIn(csv) {
  const rows = csv.trimEnd().split(/\r?\n/).slice(1).map((row) => row.split(","));
  return new Map(rows.map(([id, ...point]) => [id.replace(/^'/, ""), point.map(Number)]));
}

export const apart = (a, b) => Math.hypot(...a.map((x, axis) => x - b[axis]));
export const distance = (points, a, b) => apart(points.get(`${a}`), points.get(`${b}`));

export function medianLength(points, edges) {
  const lengths = edges.map(([a, b]) => distance(points, a, b)).sort((a, b) => a - b);
  return (lengths[lengths.length >> 1] + lengths[(lengths.length - 1) >> 1]) / 2;
}

export function nearestPair(points) {
  const all = [...points.values()];
  return Math.min(...all.flatMap((a, i) => all.slice(0, i).map((b) => apart(a, b))));
}

export function assertNear(actual, expected, share) {
  assert(Math.abs(actual - expected) < share * expected, `${actual} is not near ${expected}`);
}

/** Runs the command line in a new folder that holds `files`. It gives back the folder's files too. */
export async function untwist(words, files = {}, stdin = "") {
  const cwd = Deno.makeTempDirSync({ prefix: "untwist-test-" });
  try {
    for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(join(cwd, name), text);
    const args = ["run", "-RW", CLI, ...words.split(" ").filter(Boolean)];
    const streams = { stdin: "piped", stdout: "piped", stderr: "piped" };
    const child = new Deno.Command(Deno.execPath(), { args, cwd, ...streams }).spawn();
    const [{ code, stdout, stderr }] = await Promise.all([
      child.output(),
      // A run that has no use for its input closes the pipe.
      new Blob([stdin]).stream().pipeTo(child.stdin).catch(() => {}),
    ]);
    const decode = (bytes) => new TextDecoder().decode(bytes);
    const left = [...Deno.readDirSync(cwd)]
      .map(({ name }) => [name, decode(Deno.readFileSync(join(cwd, name)))]);
    return {
      status: code,
      stdout: decode(stdout),
      stderr: decode(stderr),
      files: Object.fromEntries(left),
    };
  } finally {
    Deno.removeSync(cwd, { recursive: true });
  }
}

export async function succeed(words, files?, stdin?) {
  const result = await untwist(words, files, stdin);
  assertEquals(result.status, 0, result.stderr);
  return result;
}

export async function pointsFrom(words, files?, stdin?) {
  return pointsIn((await succeed(`${words} -T csv`, files, stdin)).stdout);
}
